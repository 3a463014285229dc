#include "support/mends.h"

#include <algorithm>

namespace whilec {

std::vector<Edit> sureEdits(const Diagnostics& diagnostics) {
  std::vector<Edit> taken;
  const auto clashes = [&taken](const Edit& edit) {
    return std::any_of(taken.begin(), taken.end(), [&edit](const Edit& other) {
      return edit.span.offset <= other.span.end() && other.span.offset <= edit.span.end();
    });
  };
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const auto mend = std::find_if(diagnostic.notes.begin(), diagnostic.notes.end(),
                                   [](const Note& note) { return note.sure == Sure::Yes; });
    if (mend == diagnostic.notes.end() || std::any_of(mend->edits.begin(), mend->edits.end(), clashes))
      continue;
    taken.insert(taken.end(), mend->edits.begin(), mend->edits.end());
  }
  sortEdits(taken);
  return taken;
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
