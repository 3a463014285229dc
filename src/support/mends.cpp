#include "support/mends.h"

#include <algorithm>

namespace whilec {

bool overlap(std::span<const Edit> edits) {
  const auto reaches = [](const Edit& edit, const Edit& next) { return edit.span.end() > next.span.offset; };
  return std::adjacent_find(edits.begin(), edits.end(), reaches) != edits.end();
}

std::string applyEdits(std::string_view text, std::span<const Edit> edits, uint32_t start) {
  std::string edited;
  size_t copied = 0;
  for (const Edit& edit : edits) {
    edited.append(text.substr(copied, edit.span.offset - start - copied)).append(edit.replacement);
    copied = edit.span.end() - start;
  }
  return edited.append(text.substr(copied));
}

Edit mergeEdits(const Source& source, std::span<const Edit> edits) {
  const Span whole = edits.front().span.through(edits.back().span);
  return {whole, applyEdits(whole.in(source), edits, whole.offset)};
}

}  // namespace whilec
