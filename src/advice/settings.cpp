#include "advice/settings.h"

#include <algorithm>

#include "advice/messages.h"
#include "advice/repair.h"
#include "advice/revision.h"

namespace whilec::advice {
namespace {

using lang::Stage;
using lang::whilelang::Dialect;

constexpr Message<1> kOtherDialect = defineMessage(
    "other-dialect",
    "another dialect of While allows this; if your course uses that one, choose '--dialect {dialect}'");

size_t countErrors(const Source& source, lang::Options options, const Dialect& dialect, Stage stage) {
  options.dialect = &dialect;
  return lang::read(source, options, stage).errors.size();
}

// Of the other dialects that pass the stage which this one fails, the one with the fewest errors in all.
const Dialect* findFittingDialect(const syntax::Syntax& syntax, const lang::Options& options, Stage stage) {
  if (stage == Stage::Check && syntax.errors[0].isSyntactic()) stage = Stage::Parse;
  const auto count = [&](const Dialect& dialect, Stage upTo) {
    return countErrors(syntax.source, options, dialect, upTo);
  };
  const Dialect* best = nullptr;
  for (const Dialect& other : lang::whilelang::kDialects) {
    if (other.name == options.dialect->name || count(other, stage) > 0) continue;
    if (best == nullptr || count(other, Stage::Check) < count(*best, Stage::Check)) best = &other;
  }
  return best;
}

// The first error stands for all, and gets one mend for all if each has one.
void mergeErrors(std::vector<Diagnostic>& errors) {
  EditSet all;
  const bool isMended = std::ranges::all_of(errors, [&all](const Diagnostic& error) {
    const Note* mend = mendOf(error);
    return mend != nullptr && all.add(mend->edits);
  });
  errors.resize(1);
  std::erase_if(errors[0].notes, [](const Note& note) { return !note.edits.empty(); });
  if (isMended) errors[0].mend(all.edits(), kLikeThis);
}

}  // namespace

void suggestSettings(const syntax::Syntax& syntax, const lang::Options& options, Stage stage,
                     std::vector<Diagnostic>& errors) {
  if (options.language != lang::Language::While) return;
  const Dialect* other = findFittingDialect(syntax, options, stage);
  if (other == nullptr) return;
  std::ranges::stable_sort(errors, {}, [](const Diagnostic& error) { return error.span.offset; });
  if (errors.size() > 1 + countErrors(syntax.source, options, *other, stage)) mergeErrors(errors);
  // A mend would turn the file into another dialect, where 'not' may mean something else.
  for (Note& note : errors[0].notes) note.sure = Sure::No;
  errors[0].suggest({"dialect", std::string(other->name)}, kOtherDialect(other->name));
}

}  // namespace whilec::advice
