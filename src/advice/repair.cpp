#include "advice/repair.h"

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <unordered_set>

#include "advice/layout.h"
#include "advice/report.h"
#include "advice/semantic.h"
#include "advice/sureness.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

using syntax::Error;
using syntax::Syntax;
using Cause = Error::Cause;

bool isMend(const Note& note) { return !note.edits.empty(); }

using ErrorKeys = std::set<std::pair<uint32_t, Cause>>;

ErrorKeys keysOf(const Syntax& syntax) {
  ErrorKeys keys;
  for (const Error& error : syntax.errors) keys.emplace(error.diagnostic.span.offset, error.cause);
  return keys;
}

// A revision, and what the front end makes of it.
struct Version {
  Version(Revision text, const lang::Options& options, lang::Stage stage)
      : revision(std::move(text)), syntax(lang::read(revision.source(), options, stage)) {}

  Revision revision;
  Syntax syntax;
};

// Which parts of the original text some reports account for.
class Coverage {
 public:
  void add(Span span) { spans_.push_back(span); }
  void finish() {
    std::ranges::sort(spans_, {}, &Span::offset);
    for (size_t index = 1; index < spans_.size(); ++index)
      spans_[index] = between(spans_[index].offset, std::max(spans_[index].end(), spans_[index - 1].end()));
  }
  bool has(uint32_t offset) const {
    const auto next = std::ranges::upper_bound(spans_, offset, {}, &Span::offset);
    return next != spans_.begin() && offset < std::prev(next)->end();
  }

 private:
  std::vector<Span> spans_;
};

class Repair {
 public:
  Repair(const Syntax& syntax, const lang::Options& options, lang::Stage stage)
      : original_(syntax), options_(options), stage_(stage), unrevised_(syntax.source, {}) {}

  std::vector<Diagnostic> run(size_t mostAdvised) {
    for (RepairPass* pass :
         {findRunOnComments, findPastedSpaces, findDoubledTokens, findImproperNames, findHabits}) {
      if (!current().errors.empty()) adopt(pass(current(), options_));
    }
    const std::vector<const Error*> remaining = judgeReports();
    adviseOnChecks(remaining, mostAdvised);
    settleSureness();

    std::vector<Diagnostic> errors;
    for (SlipReport& report : reports_) {
      if (report.isShown) errors.push_back(std::move(report.diagnostic));
    }
    return errors;
  }

 private:
  const Syntax& current() const { return version_ ? version_->syntax : original_; }
  const Revision& revision() const { return version_ ? version_->revision : unrevised_; }

  static void withdraw(SlipReport& report) { std::erase_if(report.diagnostic.notes, isMend); }

  void keep(SlipReport report) {
    revision().traceBack(report.diagnostic);
    for (Span& scope : report.scopes) scope = revision().traceBack(scope);
    reports_.push_back(std::move(report));
  }

  void adopt(std::vector<SlipReport> found) {
    EditSet mends;
    for (SlipReport& report : found) {
      const Note* mend = mendOf(report.diagnostic);
      if (mend != nullptr && !mends.add(mend->edits)) withdraw(report);
      keep(std::move(report));
    }
    if (mends.size() > 0)
      version_ = std::make_unique<Version>(revision().then(mends.edits()), options_, stage_);
  }

  // Where an error of the current text lies in the original. A parser may notice a slip only at the next
  // statement, so its errors go by where their own begins.
  uint32_t placeOf(const Error& error) const {
    const bool isParsers = error.cause == Cause::Unexpected || error.cause == Cause::Unmatched;
    return revision()
        .traceBack(isParsers ? current().statements[error.statement].span : error.diagnostic.span)
        .offset;
  }

  // Withdraws the mends that leave their statements wrong, and returns the errors that follow from no slip.
  std::vector<const Error*> judgeReports() {
    Coverage explained;  // has a slip
    Coverage unmended;   // has a slip that is still there, or whose mend is only a guess
    std::map<Cause, int> excused;
    for (const SlipReport& report : reports_) {
      const Note* mend = mendOf(report.diagnostic);
      for (const Span scope : report.scopes) {
        explained.add(scope);
        if (mend == nullptr || mend->sure == Sure::No) unmended.add(scope);
        if (mend == nullptr) collectWords(scope);
      }
      if (report.excuses) ++excused[*report.excuses];
    }
    explained.finish();
    unmended.finish();

    const ErrorKeys old = keysOf(original_);
    OffsetSet failures;
    std::vector<const Error*> remaining;
    for (const Error& error : current().errors) {
      if (error.cause == Cause::Unmatched && !reports_.empty()) continue;
      const uint32_t place = placeOf(error);
      // The checker lets a broken declaration repeat a name, but that is no fault of the mend's.
      const Span span = error.diagnostic.span;
      const bool isOld = error.cause == Cause::DeclaredTwice
                             ? span.in(current().source) == revision().traceBack(span).in(original_.source)
                             : !error.isSyntactic() && old.contains({place, error.cause});
      // In While a statement may have several errors. Elsewhere a line has one.
      const bool isInMend =
          revision().touches(span) && !isOld &&
          (error.isSyntactic() || (original_.language != lang::Language::While && explained.has(place)));
      if (const std::optional<uint32_t> guessed =
              isOld ? std::nullopt : findGuessedDeclaration(error, unmended)) {
        failures.add(*guessed);
      } else if (error.cause != Cause::Limit &&
                 (isInMend || (error.isSyntactic() ? explained : unmended).has(place))) {
        failures.add(place);
      } else if (!isDoubtfulName(error) && excused[error.cause]-- <= 0) {
        remaining.push_back(&error);
        bringsError_ =
            bringsError_ || (!isOld && !explained.has(place) &&
                             (error.cause == Cause::MissingLine || error.cause == Cause::OutOfScope));
      }
    }
    for (SlipReport& report : reports_) {
      if (mendOf(report.diagnostic) != nullptr && failures.anyIn(report.scopes, {}) && !sharesScope(report))
        withdraw(report);
    }
    return remaining;
  }

  // A type error may only show that a mend guessed the wrong type for a variable.
  std::optional<uint32_t> findGuessedDeclaration(const Error& error, const Coverage& guessed) const {
    if (error.cause < Cause::OperandType || error.cause > Cause::ConditionType) return std::nullopt;
    for (const syntax::Expression node : current().nodesOf(error.statement)) {
      if (current().nodes[node].form != syntax::Form::Variable) continue;
      const uint32_t declared = revision().traceBack(current().symbolOf(node).span).offset;
      if (guessed.has(declared)) return declared;
    }
    return std::nullopt;
  }

  // A statement that nobody understood may have been meant to declare any word in it.
  void collectWords(Span scope) {
    unmendedScopes_.insert(scope.offset);
    const auto end = std::min(scope.end(), static_cast<uint32_t>(original_.source.text().size()));
    for (uint32_t offset = scope.offset; offset < std::min(end, scope.offset + kLongestScope);) {
      const Span token = tokenAt(original_.source, offset);
      if (syntax::isLetter(original_.source.text()[offset]))
        doubtfulNames_.insert(token.in(original_.source));
      offset = token.end();
    }
  }
  bool isDoubtfulName(const Error& error) const {
    return error.cause == Cause::Undeclared &&
           doubtfulNames_.contains(error.diagnostic.span.in(current().source));
  }
  // With another slip that has no mend, which is then what keeps the statement wrong.
  bool sharesScope(const SlipReport& report) const {
    return std::ranges::any_of(report.scopes,
                               [this](Span scope) { return unmendedScopes_.contains(scope.offset); });
  }

  void adviseOnChecks(std::vector<const Error*> errors, size_t mostAdvised) {
    std::ranges::stable_sort(errors, {}, [](const Error* error) { return error->diagnostic.span.offset; });
    errors.resize(std::min(errors.size(), mostAdvised));
    std::vector<SlipReport> found;
    for (const Error* error : errors) {
      found.push_back(
          {error->diagnostic,
           {error->statement ? current().statements[error->statement].span : error->diagnostic.span}});
      adviseOn(current(), options_, *error, found.back().diagnostic);
    }
    std::unique_ptr<Version> first = proveChecks(errors, found, 0);
    proveChecks(errors, found, 1);
    for (SlipReport& report : found) {
      std::erase_if(report.diagnostic.notes, [](const Note& note) { return note.text.name().empty(); });
      keep(std::move(report));
    }
    if (first)
      version_ = std::make_unique<Version>(revision().then(first->revision.edits()), options_, stage_);
  }

  // Tries each error's mend of that rank. One that fails loses its text, and an error that goes away
  // with the mend of another is not shown.
  std::unique_ptr<Version> proveChecks(const std::vector<const Error*>& errors,
                                       std::vector<SlipReport>& found, int rank) {
    EditSet mends;
    std::vector<Note*> tried(found.size());
    for (size_t index = 0; index < found.size(); ++index) {
      int passed = 0;
      for (Note& note : found[index].diagnostic.notes) {
        if (!isMend(note) || passed++ != rank) continue;
        const size_t before = mends.size();
        if (mends.add(note.edits) && mends.size() > before) tried[index] = &note;
        if (tried[index] == nullptr) note.sure = Sure::No;
      }
    }
    if (mends.size() == 0) return nullptr;

    auto version = std::make_unique<Version>(Revision(current().source, mends.edits()), options_, stage_);
    const ErrorKeys old = keysOf(current());
    ErrorKeys kept;
    OffsetSet brought;
    for (const Error& error : version->syntax.errors) {
      const std::pair key(version->revision.traceBack(error.diagnostic.span).offset, error.cause);
      old.contains(key) ? void(kept.insert(key)) : brought.add(key.first);
    }
    for (size_t index = 0; index < found.size(); ++index) {
      const bool isStillThere = kept.contains({errors[index]->diagnostic.span.offset, errors[index]->cause});
      if (tried[index] == nullptr) {
        found[index].isShown = found[index].isShown && (isStillThere || rank > 0);
      } else if (isStillThere || brought.anyIn(found[index].scopes, tried[index]->edits)) {
        tried[index]->text = {};
      }
    }
    return version;
  }

  void settleSureness() {
    const auto isSure = [](const SlipReport& report) {
      const Note* mend = mendOf(report.diagnostic);
      return mend != nullptr && mend->sure == Sure::Yes;
    };
    if (std::ranges::none_of(reports_, isSure)) return;
    const OffsetSet doubts = findDoubts(current(), revision(), options_, stage_);
    for (SlipReport& report : reports_) {
      for (Note& note : report.diagnostic.notes) {
        if (bringsError_ || doubts.anyIn(report.scopes, note.edits)) note.sure = Sure::No;
      }
    }
  }

  static constexpr uint32_t kLongestScope = 1U << 12U;

  const Syntax& original_;
  const lang::Options& options_;
  lang::Stage stage_;
  Revision unrevised_;
  std::unique_ptr<Version> version_;  // with the first mend of each report so far
  std::vector<SlipReport> reports_;   // in the offsets of the original
  std::unordered_set<std::string_view> doubtfulNames_;
  std::unordered_set<uint32_t> unmendedScopes_;
  bool bringsError_ = false;  // Some mend does, far from itself.
};

}  // namespace

std::vector<Diagnostic> repair(const Syntax& syntax, const lang::Options& options, lang::Stage stage,
                               size_t mostAdvised) {
  return Repair(syntax, options, stage).run(mostAdvised);
}

const Note* mendOf(const Diagnostic& diagnostic) {
  const auto mend = std::ranges::find_if(diagnostic.notes, isMend);
  return mend == diagnostic.notes.end() ? nullptr : &*mend;
}

}  // namespace whilec::advice
