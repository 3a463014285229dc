// All that the runtime says, and a table of it that the compiler can replace with a translation.
#pragma once

#include <stddef.h>

namespace whilec::runtime {

// Its English has at most one placeholder.
struct Sentence {
  const char* name;
  const char* english;
};

// Named as in the compiler, so that xgettext finds these too.
constexpr Sentence defineMessage(const char* name, const char* english) { return {name, english}; }

inline constexpr Sentence kSentences[] = {
    defineMessage("natural-at-end",
                  "expected a natural number from 0 to 4294967295, but found the end of the input"),
    defineMessage("bad-natural", "expected a natural number from 0 to 4294967295, but found {word}"),
    defineMessage("long-natural",
                  "expected a natural number from 0 to 4294967295, but found {word}, "
                  "which is too long (1 MiB or more)"),
    defineMessage("boolean-at-end",
                  "expected a boolean (igaz, hamis, true or false), but found the end of the input"),
    defineMessage("bad-boolean", "expected a boolean (igaz, hamis, true or false), but found {word}"),
    defineMessage("long-boolean",
                  "expected a boolean (igaz, hamis, true or false), but found {word}, "
                  "which is too long (1 MiB or more)"),
    defineMessage("integer-at-end",
                  "expected a whole number from -2147483648 to 2147483647, but found the end of the input"),
    defineMessage("bad-integer", "expected a whole number from -2147483648 to 2147483647, but found {word}"),
    defineMessage("long-integer",
                  "expected a whole number from -2147483648 to 2147483647, but found {word}, "
                  "which is too long (1 MiB or more)"),
    defineMessage("real-at-end", "expected a number, but found the end of the input"),
    defineMessage("bad-real", "expected a number, but found {word}"),
    defineMessage("long-real", "expected a number, but found {word}, which is too long (1 MiB or more)"),
    defineMessage("large-real",
                  "expected a number, but found {word}, which is too large (the limit is about 1.8e308)"),
    defineMessage("ambiguous-comma",
                  "expected a number, but found {word}: a comma before three digits could mark thousands or "
                  "decimals, so leave it out or write a point"),
    defineMessage("character-at-end", "expected a character, but found the end of the input"),
    defineMessage("line-at-end", "expected a line of text, but found the end of the input"),
    defineMessage("program-out-of-memory", "out of memory"),
    defineMessage("input-failed", "cannot read the input: {reason}"),
    defineMessage("output-failed", "cannot write the output: {reason}"),
    defineMessage("stream-device-failed", "the device failed"),
    defineMessage("stream-not-open", "it is not open"),
    defineMessage("stream-is-folder", "it is a folder"),
    defineMessage("stream-too-large", "the file is too large"),
    defineMessage("stream-no-space", "no space is left on the device"),
    defineMessage("stream-closed", "the pipe is closed"),
    defineMessage("stream-over-quota", "the disk quota is used up"),
    defineMessage("stream-error", "system error {number}"),
};

// A sentence's position in kSentences. It is written as its name, and a wrong name does not compile.
struct SentenceId {
  consteval SentenceId(const char* name) {
    while (!isSame(kSentences[position].name, name)) ++position;
  }
  static consteval bool isSame(const char* left, const char* right) {
    return *left == *right && (*left == 0 || isSame(left + 1, right + 1));
  }

  size_t position = 0;
};

// The sentences in order, each with a zero after it. The rest is room for a language that needs more.
struct SentenceTable {
  char bytes[3072]{};
};

inline constexpr SentenceTable kEnglishTable = [] {
  SentenceTable table;
  char* next = table.bytes;
  for (const Sentence& sentence : kSentences) {
    for (const char* letter = sentence.english; *letter != 0; ++letter) *next++ = *letter;
    ++next;
  }
  return table;
}();

// For a runtime that lives inside the compiler. An executable has its table replaced instead.
void useSentences(const SentenceTable& table);

}  // namespace whilec::runtime
