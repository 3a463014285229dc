// The classes of characters that lexers use, and the errors for characters that belong to none.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "support/diagnostics.h"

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

// A character that a word processor puts in place of the keys that were typed.
struct Pasted {
  Span span;               // A run of one kind of space is one.
  std::string_view usual;  // the keys, as C has them, or an arrow; nothing for an invisible character

  bool isSpace() const { return usual.empty() || usual == " "; }
};

std::optional<Pasted> pastedAt(const Source& source, uint32_t offset);
// Names the character. The caller adds the mend, with this advice.
Diagnostic& reportPasted(const Source& source, const Pasted& pasted, Diagnostics& diagnostics);
Text adviceToType(std::string_view typed);

struct Stray {
  uint32_t length = 1;
  bool isSpace = false;  // so the lexer can go on as if it were one
};

// Reports the character at `offset`, which begins no token. One that was pasted from a slide is named,
// with what to type instead. In a file that is not text at all, the error says so and is the only one.
Stray reportStray(const Source& source, uint32_t offset, Diagnostics& diagnostics);

// The end of the word at `offset`, if letters of any alphabet count. Lexers take such a word as one
// name, and call `reportForeignName` the first time that they meet it.
uint32_t endOfForeignWord(const Source& source, uint32_t offset);
void reportForeignName(const Source& source, Span name, Diagnostics& diagnostics);

// Reports a string literal that is not valid UTF-8, and returns whether it is.
bool checkLiteralEncoding(const Source& source, Span literal, Diagnostics& diagnostics);

}  // namespace whilec::syntax
