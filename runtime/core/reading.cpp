// The routines that read a value of each type.
#include "input.h"
#include "real_text.h"
#include "routines.h"

namespace whilec::runtime {
namespace {

// The digits of `word` after the first `skipped` bytes.
uint32_t parseDigits(Text word, size_t skipped, uint32_t largest, SentenceId complaint) {
  if (word.count == skipped) input::fail(complaint, word);
  uint64_t number = 0;
  for (const char byte : Text(word.bytes + skipped, word.count - skipped)) {
    number = number * 10 + static_cast<uint8_t>(byte - '0');
    if (!isDigit(byte) || number > largest) input::fail(complaint, word);
  }
  return static_cast<uint32_t>(number);
}

}  // namespace

unsigned be_egesz(const char* place) {
  input::readAt(place);
  return parseDigits(input::word("natural-at-end", "long-natural"), 0, UINT32_MAX, "bad-natural");
}

int be_logikai(const char* place) {
  input::readAt(place);
  const Text word = input::word("boolean-at-end", "long-boolean");
  if (word == "igaz" || word == "true") return 1;
  if (word == "hamis" || word == "false") return 0;
  input::fail("bad-boolean", word);
}

unsigned read_unsigned(const char* place) { return be_egesz(place); }
unsigned read_natural(const char* place) { return be_egesz(place); }
int read_boolean(const char* place) { return be_logikai(place); }

int whilec_read_integer(const char* place) {
  input::readAt(place);
  const Text word = input::word("integer-at-end", "long-integer");
  const bool negative = *word.bytes == '-';
  const uint32_t size =
      parseDigits(word, negative || *word.bytes == '+', 0x7FFFFFFFU + negative, "bad-integer");
  input::dropBlankRest();
  return static_cast<int>(negative ? -size : size);
}

double whilec_read_real(const char* place) {
  input::readAt(place);
  const Text word = input::word("real-at-end", "long-real");
  const auto [number, slip] = parseReal(word);
  if (slip == RealSlip::TooLarge) input::fail("large-real", word);
  if (slip == RealSlip::AmbiguousComma) input::fail("ambiguous-comma", word);
  if (slip != RealSlip::None) input::fail("bad-real", word);
  input::dropBlankRest();
  return number;
}

int whilec_read_character(const char* place) {
  input::readAt(place);
  const auto character = static_cast<signed char>(input::visibleByte("character-at-end"));
  input::dropBlankRest();
  return character;
}

size_t whilec_read_line(Buffer* buffer, const char* place) {
  input::readAt(place);
  Text piece = input::linePiece();
  if (piece.count == 0) input::fail("line-at-end");
  char* data = whilec_assign_string(buffer, piece.bytes, piece.count);
  size_t length = piece.count;
  while (data[length - 1] != '\n' && (piece = input::linePiece()).count > 0) {
    data = whilec_append_string(buffer, data, length, piece.bytes, piece.count);
    length += piece.count;
  }
  if (data[length - 1] == '\n') --length;
  if (length > 0 && data[length - 1] == '\r') --length;
  return length;
}

}  // namespace whilec::runtime
