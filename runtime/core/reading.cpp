// The routines that read a value of each type.
#include "input.h"
#include "real_text.h"
#include "routines.h"

namespace whilec::runtime {
namespace {

// The digits of `word` after the first `skipped` bytes.
uint32_t parseDigits(Text word, size_t skipped, uint32_t largest, const char* expected) {
  if (word.count == skipped) input::failAtWord(expected, word);
  uint64_t number = 0;
  for (const char byte : Text(word.bytes + skipped, word.count - skipped)) {
    number = number * 10 + static_cast<uint8_t>(byte - '0');
    if (!isDigit(byte) || number > largest) input::failAtWord(expected, word);
  }
  return static_cast<uint32_t>(number);
}

const char* remarkOn(RealSlip slip) {
  if (slip == RealSlip::TooLarge) return ", which is too large (the limit is about 1.8e308)";
  if (slip != RealSlip::AmbiguousComma) return "";
  return ": a comma before three digits could mark thousands or decimals, so leave it out or write a point";
}

}  // namespace

unsigned be_egesz(const char* place) {
  input::readAt(place);
  const char* const expected = "a natural number from 0 to 4294967295";
  return parseDigits(input::word(expected), 0, UINT32_MAX, expected);
}

int be_logikai(const char* place) {
  input::readAt(place);
  const char* const expected = "a boolean (igaz, hamis, true or false)";
  const Text word = input::word(expected);
  if (word == "igaz" || word == "true") return 1;
  if (word == "hamis" || word == "false") return 0;
  input::failAtWord(expected, word);
}

unsigned read_unsigned(const char* place) { return be_egesz(place); }
unsigned read_natural(const char* place) { return be_egesz(place); }
int read_boolean(const char* place) { return be_logikai(place); }

int whilec_read_integer(const char* place) {
  input::readAt(place);
  const char* const expected = "a whole number from -2147483648 to 2147483647";
  const Text word = input::word(expected);
  const bool negative = *word.bytes == '-';
  const uint32_t size = parseDigits(word, negative || *word.bytes == '+', 0x7FFFFFFFU + negative, expected);
  input::dropBlankRest();
  return static_cast<int>(negative ? -size : size);
}

double whilec_read_real(const char* place) {
  input::readAt(place);
  const char* const expected = "a number";
  const Text word = input::word(expected);
  const auto [number, slip] = parseReal(word);
  if (slip != RealSlip::None) input::failAtWord(expected, word, remarkOn(slip));
  input::dropBlankRest();
  return number;
}

int whilec_read_character(const char* place) {
  input::readAt(place);
  const auto character = static_cast<signed char>(input::visibleByte("a character"));
  input::dropBlankRest();
  return character;
}

size_t whilec_read_line(Buffer* buffer, const char* place) {
  input::readAt(place);
  Text piece = input::linePiece();
  if (piece.count == 0) input::failAtEnd("a line of text");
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
