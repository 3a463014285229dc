#include "lang/verify_mends.h"

#include <algorithm>
#include <array>
#include <map>

#include "lang/renaming.h"
#include "support/mends.h"

namespace whilec::lang {
namespace {

constexpr size_t kMostBytesTried = size_t{2} << 20U;

// Advice that says nothing without its edit, or that was only a guess.
bool needsItsEdit(const Note& note) {
  constexpr std::array<std::string_view, 7> kNames{"add-closer",   "add-here",  "did-you-mean", "like-this",
                                                   "number-lines", "remove-it", "rename-it"};
  return std::find(kNames.begin(), kNames.end(), note.text.name()) != kNames.end();
}

bool overlap(const Edit& left, const Edit& right) { return left.span.end() > right.span.offset; }

uint32_t offsetAfter(const std::vector<Edit>& edits, uint32_t offset) {
  size_t moved = offset;
  for (const Edit& edit : edits) {
    if (edit.span.end() <= offset) moved = moved + edit.replacement.size() - edit.span.length;
  }
  return static_cast<uint32_t>(moved);
}

class Verifier {
 public:
  Verifier(const Source& source, Diagnostics& diagnostics, const Rereading& stage)
      : source_(source),
        diagnostics_(diagnostics),
        stage_(stage),
        errors_(diagnostics.errors()),
        isSequel_(errors_.size()) {}

  void run() {
    std::vector<Diagnostic> kept;
    for (size_t index = 0; index < errors_.size(); ++index) {
      if (isSequel_[index]) continue;
      std::vector<Note> notes;
      for (const Note& note : errors_[index].notes) {
        if (note.edits.empty() || works(index, note.edits)) {
          notes.push_back(note);
        } else if (!needsItsEdit(note)) {
          notes.push_back({{}, note.text});
        }
      }
      kept.emplace_back(errors_[index]).notes = std::move(notes);
    }
    replaceErrors(std::move(kept));
  }

 private:
  bool works(size_t index, const std::vector<Edit>& edits) {
    if (std::adjacent_find(edits.begin(), edits.end(), overlap) != edits.end()) return false;
    tried_ += source_.text().size();
    if (diagnostics_.stopped() || diagnostics_.reachedLimit() || tried_ > kMostBytesTried) return true;
    Diagnostics after;
    stage_(Source(source_.name(), applyEdits(source_.text(), edits)), after);
    std::map<std::string_view, int> gone;
    for (const Diagnostic& error : errors_) ++gone[error.name];
    --gone[errors_[index].name];
    for (const Diagnostic& left : after.errors()) {
      if (--gone[left.name] < 0) return false;
    }
    for (size_t later = index + 1; later < errors_.size(); ++later) {
      const Diagnostic& error = errors_[later];
      const auto isSame = [&, offset = offsetAfter(edits, error.span.offset)](const Diagnostic& left) {
        return left.name == error.name && left.span.offset == offset;
      };
      if (std::none_of(after.errors().begin(), after.errors().end(), isSame) && gone[error.name]-- > 0)
        isSequel_[later] = true;
    }
    return true;
  }

  void replaceErrors(std::vector<Diagnostic> errors) {
    const bool wasStopped = diagnostics_.stopped();
    std::vector<Diagnostic> warnings;
    diagnostics_.amendEach([&warnings](const Diagnostic& each) {
      if (each.severity == Severity::Warning) warnings.push_back(each);
    });
    diagnostics_.clear();
    for (Diagnostic& error : errors) diagnostics_.add(std::move(error));
    for (const Diagnostic& warning : warnings) diagnostics_.warning(warning.span, warning.text) = warning;
    if (wasStopped) diagnostics_.stop();
  }

  const Source& source_;
  Diagnostics& diagnostics_;
  const Rereading& stage_;
  const std::vector<Diagnostic>& errors_;
  std::vector<bool> isSequel_;  // it goes away with the mend of an earlier error
  size_t tried_ = 0;
};

}  // namespace

void verifyMends(const Source& source, Diagnostics& diagnostics, const Rereading& stage) {
  offerRenaming(source, diagnostics);
  Verifier(source, diagnostics, stage).run();
}

}  // namespace whilec::lang
