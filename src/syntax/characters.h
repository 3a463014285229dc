// The classes of characters that lexers use.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace whilec::syntax {

constexpr bool isDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool isLetter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
constexpr bool isBlank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool isAscii(char byte) { return (byte & 0x80) == 0; }
constexpr char toLower(char byte) { return isLetter(byte) ? static_cast<char>(byte | 0x20) : byte; }

inline constexpr auto kNameCharacters = [] {
  std::array<bool, 256> table{};
  for (char byte = '0'; byte <= 'z'; ++byte) {
    table[static_cast<uint8_t>(byte)] = isLetter(byte) || isDigit(byte) || byte == '_';
  }
  return table;
}();
constexpr bool isNameCharacter(char byte) { return kNameCharacters[static_cast<uint8_t>(byte)]; }

constexpr bool equalsIgnoringCase(std::string_view left, std::string_view right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](char first, char second) { return toLower(first) == toLower(second); });
}

}  // namespace whilec::syntax
