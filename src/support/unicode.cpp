#include "support/unicode.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace whilec {
namespace {

bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

// Zero-width marks, and those that reorder or break a line.
bool isInvisible(char32_t code) {
  return code == 0xAD || within(code, 0x200B, 0x200F) || within(code, 0x2028, 0x202E) ||
         within(code, 0x2060, 0x2069) || code == 0xFEFF || within(code, 0xFFFE, 0xFFFF);
}

bool isWide(char32_t code) {
  return within(code, 0x1100, 0x115F) || within(code, 0x2E80, 0xA4CF) || within(code, 0xAC00, 0xD7A3) ||
         within(code, 0xF900, 0xFAFF) || within(code, 0xFF01, 0xFF60) || within(code, 0x1F300, 0x1FAFF) ||
         within(code, 0x20000, 0x3FFFD);
}

}  // namespace

Character characterAt(std::string_view text, size_t offset) {
  const auto lead = static_cast<uint8_t>(text[offset]);
  if (lead < 0x80) return {lead};
  const Character stray{lead, 1, false};
  const auto length = static_cast<uint32_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size() - offset) return stray;

  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(offset + 1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return stray;
    code = code << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLowestOfLength{0, 0, 0x80, 0x800, 0x10000};
  if (!within(code, kLowestOfLength[length], 0x10FFFF) || within(code, 0xD800, 0xDFFF)) return stray;
  return {code, length};
}

size_t countCharacters(std::string_view text) {
  size_t count = 0;
  for (size_t offset = 0; offset < text.size(); offset += characterAt(text, offset).length) ++count;
  return count;
}

size_t skipCharacters(std::string_view text, size_t offset, size_t count) {
  for (; count > 0 && offset < text.size(); --count) offset += characterAt(text, offset).length;
  return offset;
}

size_t findInvalidUtf8(std::string_view text) {
  for (size_t offset = 0; offset < text.size();) {
    const Character character = characterAt(text, offset);
    if (!character.valid) return offset;
    offset += character.length;
  }
  return std::string_view::npos;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (size_t offset = 0; offset < text.size();) {
    const Character character = characterAt(text, offset);
    const auto code = static_cast<uint32_t>(character.code);
    if (!character.valid || character.isControl() || isInvisible(character.code)) {
      shown += character.length == 1 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    } else {
      shown += text.substr(offset, character.length);
    }
    offset += character.length;
  }
  return shown;
}

std::string printableLines(std::string_view text) {
  std::string shown;
  for (size_t start = 0; start < text.size();) {
    const size_t end = std::min(text.find_first_of("\n\t", start), text.size());
    shown.append(printable(text.substr(start, end - start))).append(text.substr(end, 1));
    start = end + 1;
  }
  return shown;
}

size_t displayWidth(std::string_view text) {
  size_t width = 0;
  for (size_t offset = 0; offset < text.size();) {
    const Character character = characterAt(text, offset);
    const bool isCombining = within(character.code, 0x300, 0x36F);
    if (!isCombining) width += isWide(character.code) ? 2 : 1;
    offset += character.length;
  }
  return width;
}

}  // namespace whilec
