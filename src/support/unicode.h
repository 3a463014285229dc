// UTF-8, as far as messages and string literals need it. Any bytes are safe to pass.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace whilec {

// A byte that begins no well-formed sequence counts as one character, which is not valid.
struct Character {
  char32_t code = 0;
  uint32_t length = 1;
  bool valid = true;

  bool isControl() const { return valid && (code < 0x20 || (code >= 0x7F && code < 0xA0)); }
};

Character characterAt(std::string_view text, size_t offset);
size_t countCharacters(std::string_view text);
// The offset that lies `count` characters after `offset`, or the end of the text.
size_t skipCharacters(std::string_view text, size_t offset, size_t count);
// The offset of the first byte that is not UTF-8, or npos.
size_t findInvalidUtf8(std::string_view text);

// The text with control characters and stray bytes as escapes, so that it cannot steer a terminal.
std::string printable(std::string_view text);
// The same, but line ends and tabs stay.
std::string printableLines(std::string_view text);
// How many cells of a terminal printable text takes.
size_t displayWidth(std::string_view text);

}  // namespace whilec
