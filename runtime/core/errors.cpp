#include "errors.h"

#include "digits.h"
#include "output.h"
#include "routines.h"

namespace whilec::runtime {
namespace errors {
namespace {

constexpr size_t kLongestQuote = 40;

// Volatile, so that the C++ compiler assumes nothing about a table that may be replaced.
const SentenceTable* volatile sentences = nullptr;

Text textOf(SentenceId sentence) {
  const SentenceTable* volatile table = sentences != nullptr ? sentences : &kEnglishTable;
  Text text = table->bytes;
  for (size_t skipped = 0; skipped < sentence.position; ++skipped) text = text.end() + 1;
  return text;
}

template <typename Fill>
void say(SentenceId sentence, Fill fillPlaceholder) {
  bool inPlaceholder = false;
  for (const char& byte : textOf(sentence)) {
    if (byte == '{') fillPlaceholder();
    if (byte != '{' && !inPlaceholder) output::put({&byte, 1});
    inPlaceholder = byte == '{' || (inPlaceholder && byte != '}');
  }
}

void quote(Text text) {
  size_t shown = smaller(text.count, kLongestQuote);
  // A cut does not part the bytes of a UTF-8 character.
  while (shown < text.count && shown > kLongestQuote - 3 && (text.bytes[shown] & 0xC0) == 0x80) --shown;
  output::put("'");
  for (const char& byte : Text(text.bytes, shown)) {
    const auto code = static_cast<uint8_t>(byte);
    const char* const hexadecimal = "0123456789ABCDEF";
    const char escape[] = {'\\', 'x', hexadecimal[code / 16], hexadecimal[code % 16]};
    output::put(code < ' ' || code == 0x7F ? Text(escape, sizeof escape) : Text(&byte, 1));
  }
  output::put(shown < text.count ? "...'" : "'");
}

SentenceId reasonFor(ptrdiff_t errorNumber) {
  switch (errorNumber) {
    case 5: return "stream-device-failed";
    case 9: return "stream-not-open";
    case 21: return "stream-is-folder";
    case 27: return "stream-too-large";
    case 28: return "stream-no-space";
    case 32: return "stream-closed";
    case 122: return "stream-over-quota";
    default: return "stream-error";
  }
}

// The compiler's messages end with a line end.
Text withoutLineEnd(const char* message) { return {message, Text(message).count - 1}; }

void beginAt(const char* place) {
  output::beginError();
  output::put(place != nullptr ? withoutLineEnd(place) : "runtime error");
  output::put(": ");
}

}  // namespace

void fail(SentenceId sentence, const char* place, Text word) {
  beginAt(place);
  say(sentence, [&] { quote(word); });
  output::endError();
}

void failWithErrorNumber(SentenceId sentence, ptrdiff_t negatedNumber, const char* place) {
  beginAt(place);
  const auto number = static_cast<int>(-negatedNumber);
  say(sentence, [&] { say(reasonFor(number), [&] { whilec_write_integer(number); }); });
  output::endError();
}

}  // namespace errors

void useSentences(const SentenceTable& table) { errors::sentences = &table; }

void whilec_fail(const char* message) {
  output::beginError();
  output::put(errors::withoutLineEnd(message));
  output::endError();
}

void whilec_fail_with_number(const char* format, unsigned number) {
  char room[32];
  const Text digits(room, formatNatural(room, number) - room);
  output::beginError();
  bool escaped = false;
  for (const char& byte : errors::withoutLineEnd(format)) {
    if (escaped || byte != '%') output::put(escaped && byte == 'u' ? digits : Text(&byte, 1));
    escaped = !escaped && byte == '%';
  }
  output::endError();
}

void whilec_missed_goto(const char* message, double line) {
  output::beginError();
  output::put(errors::withoutLineEnd(message));
  output::put(" ");
  whilec_write_real(line);
  output::endError();
}

}  // namespace whilec::runtime
