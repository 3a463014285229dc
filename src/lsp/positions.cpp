#include "lsp/positions.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace whilec::lsp {

uint32_t Positions::offsetOf(Position position) const {
  const std::string_view text = source_.text();
  if (position.line >= source_.lineCount()) return static_cast<uint32_t>(text.size());
  uint32_t offset = source_.lineStart(position.line + 1);
  for (uint32_t units = position.line == 0 ? margin_ : 0; offset < text.size() && text[offset] != '\n';) {
    units += utf16Units(text[offset]);
    if (units > position.character && utf16Units(text[offset]) > 0) break;
    ++offset;
  }
  return offset;
}

Span Positions::spanOf(TextRange range) const {
  const uint32_t start = offsetOf(range.start);
  return {start, offsetOf(range.end) - start};
}

Position Positions::at(uint32_t offset) const {
  const std::string_view text = source_.text();
  offset = std::min(offset, static_cast<uint32_t>(text.size()));
  if (const uint32_t line = source_.lineOf(offset) - 1; line != last_.line) {
    lastOffset_ = source_.lineStart(line + 1);
    last_ = {line, line == 0 ? margin_ : 0};
  }
  while (lastOffset_ < offset) last_.character += utf16Units(text[lastOffset_++]);
  while (lastOffset_ > offset) last_.character -= utf16Units(text[--lastOffset_]);
  return last_;
}

Json Positions::rangeOf(Span span) const {
  if (span.offset == kNoOffset) span = {0, 0};
  Json range;
  for (const auto& [key, offset] : {std::pair("start", span.offset), std::pair("end", span.end())}) {
    const Position position = at(offset);
    range[key]["line"] = position.line;
    range[key]["character"] = position.character;
  }
  return range;
}

Json Positions::textEdits(std::span<const Edit> edits) const {
  Json list = Json::array();
  for (const Edit& edit : edits)
    list.push_back({{"range", rangeOf(edit.span)}, {"newText", edit.replacement}});
  return list;
}

}  // namespace whilec::lsp
