// Splits a faulty program into words, in a way that suits whatever language its writer had in mind.
#pragma once

#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include "advice/context.h"

namespace whilec::advice {

struct Word {
  enum class Kind : uint8_t {
    Name,
    Number,
    Text,
    Sign,  // One character: languages disagree on which of them join, so the patterns decide.
    LineNumber,
    Statement,  // all of a sound one that has no slip beside it, and so need not be read again
    End,
  };

  Kind kind = Kind::End;
  bool startsLine = false;
  bool isGlued = false;     // to the word before it
  bool lacksSpace = false;  // It was cut from a keyword, as in "whilex".
  Span span{};
  std::string key{};                // what patterns see: folded, and for a pasted sign its usual keys
  syntax::StatementId statement{};  // a sound one that begins here
  bool isRefused = false;           // That statement has an error of the checker's which may come of a habit.
  std::string nearKeyword{};        // folded: the one that it may be a misspelling of
};

// A comment as another language writes it. One that ends with its line has an empty closer.
struct ForeignComment {
  Span opener;
  Span closer;
  bool isAlone;  // No statement stands before it on its line.
};

struct ScannedWords {
  std::vector<Word> list;  // The last is an End.
  std::vector<ForeignComment> comments;
  std::vector<Span> pastedSpaces;

  const Word& operator[](size_t position) const { return list[std::min(position, list.size() - 1)]; }
};

ScannedWords scanWords(const Situation& context);

// Several spellings of one thing. Each may be a few words, which must touch unless a blank parts them.
class Synonyms {
 public:
  Synonyms() = default;
  explicit Synonyms(std::string_view list, std::string_view separator = ", ") { add(list, separator); }

  void add(std::string_view list, std::string_view separator = ", ");
  // How many words the longest spelling takes at `position`, or 0.
  size_t lengthAt(const ScannedWords& words, size_t position) const;
  bool has(std::string_view spelling) const;

 private:
  std::vector<std::string_view> spellings_;
  std::bitset<256> firstBytes_;
};

}  // namespace whilec::advice
