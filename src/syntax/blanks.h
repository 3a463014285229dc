// White space within a line, for the languages that also take the no-break and typographic spaces which
// come with text from web pages and slides.
#pragma once

#include <string>
#include <string_view>

#include "syntax/characters.h"

namespace whilec::syntax {

// How many bytes the space at the start of the text takes, or 0 if there is none.
constexpr size_t blankLength(std::string_view text) {
  if (text.empty() || isAscii(text[0])) return !text.empty() && isBlank(text[0]) ? 1 : 0;
  if (text.starts_with("\u00A0")) return 2;
  const std::string_view first = text.substr(0, 3);
  const bool isSpace =
      (first >= "\u2000" && first <= "\u200A") || first == "\u202F" || first == "\u205F" || first == "\u3000";
  return isSpace ? 3 : 0;
}

// The first offset, at or after this one, that holds no space.
constexpr uint32_t skipBlanks(std::string_view text, uint32_t offset) {
  while (const size_t length = blankLength({text.data() + offset, text.size() - offset}))
    offset += static_cast<uint32_t>(length);
  return offset;
}

// The text up to its first space.
constexpr std::string_view firstWordOf(std::string_view text) {
  size_t end = 0;
  while (end < text.size() && blankLength(text.substr(end)) == 0) ++end;
  return text.substr(0, end);
}

constexpr std::string_view withoutOuterBlanks(std::string_view text) {
  text.remove_prefix(skipBlanks(text, 0));
  for (size_t length = 1; length <= std::min<size_t>(text.size(), 3); ++length) {
    if (blankLength(text.substr(text.size() - length)) != length) continue;
    text.remove_suffix(length);
    length = 0;
  }
  return text;
}

inline std::string withoutBlanks(std::string_view text) {
  std::string joined;
  for (uint32_t offset = 0; (offset = skipBlanks(text, offset)) < text.size(); ++offset)
    joined += text[offset];
  return joined;
}

}  // namespace whilec::syntax
