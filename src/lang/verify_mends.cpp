#include "lang/verify_mends.h"

#include <algorithm>
#include <array>
#include <map>

#include "support/mends.h"

namespace whilec::lang {
namespace {

constexpr size_t kMostBytesTried = size_t{2} << 20U;

// Advice that says nothing without its edit, or that was only a guess.
bool needsItsEdit(const Note& note) {
  constexpr std::array<std::string_view, 4> kNames{"add-here", "did-you-mean", "like-this", "remove-it"};
  return std::find(kNames.begin(), kNames.end(), note.text.name()) != kNames.end();
}

bool overlap(const Edit& left, const Edit& right) { return left.span.end() > right.span.offset; }

}  // namespace

void verifyMends(const Source& source, Diagnostics& diagnostics,
                 const std::function<void(const Source&, Diagnostics&)>& stage) {
  const bool isComplete = !diagnostics.stopped() && !diagnostics.reachedLimit();
  std::map<std::string_view, int> before;
  for (const Diagnostic& error : diagnostics.errors()) ++before[error.name];
  size_t tried = 0;
  const auto works = [&](const Diagnostic& error, const Note& mend) {
    if (std::adjacent_find(mend.edits.begin(), mend.edits.end(), overlap) != mend.edits.end()) return false;
    tried += source.text().size();
    if (!isComplete || tried > kMostBytesTried) return true;
    Diagnostics after;
    stage(Source(source.name(), applyEdits(source.text(), mend.edits)), after);
    std::map<std::string_view, int> allowed = before;
    --allowed[error.name];
    return std::all_of(after.errors().begin(), after.errors().end(),
                       [&](const Diagnostic& left) { return --allowed[left.name] >= 0; });
  };
  diagnostics.amendEach([&](Diagnostic& error) {
    if (!before.contains(error.name)) return;
    std::vector<Note> kept;
    for (Note& note : error.notes) {
      if (note.edits.empty() || works(error, note)) {
        kept.push_back(std::move(note));
      } else if (!needsItsEdit(note)) {
        kept.push_back({{}, std::move(note.text)});
      }
    }
    error.notes = std::move(kept);
  });
}

}  // namespace whilec::lang
