// Finds an arm that can never run, because the tests on the way to it leave no value for it.
//
// One walk keeps the outcomes that every path to the present step has had. It forgets them all at the start
// of a loop. A test is then tried on sample values of each variable, together with those outcomes.
#include <algorithm>
#include <array>

#include "warnings/bounds.h"
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kNeverHoldsHere =
    defineWarning("ruled-out", "this condition can never hold here: an earlier test of {name} rules it out");
constexpr Message<1> kAlwaysHoldsHere = defineWarning(
    "ruled-out", "after an earlier test of {name}, this condition always holds, so its other arm never runs");
constexpr Message<> kOnlyIfHolds =
    defineMessage("reached-only-if", "it is reached only when this condition holds");
constexpr Message<> kOnlyIfFails =
    defineMessage("reached-only-if", "it is reached only when this condition does not hold");

// Of steps and comparisons. It is enough for a program written by hand, and a larger one pays no more.
constexpr int64_t kMostTrials = 50'000;
constexpr uint32_t kMostNodes = 100;  // of a condition; it also bounds the recursion

class ArmChecker {
 public:
  explicit ArmChecker(Review& review)
      : review_(review),
        survey_(review.survey),
        nodes_(review.syntax.nodes),
        afterLastWrite_(review.syntax.symbols.size()) {}

  void run() {
    for (uint32_t here = 0; here < survey_.size() && --trialsLeft_ > 0; ++here) {
      const FlowStep& step = survey_[here];
      arrive(here);
      if (step.target) afterLastWrite_[step.variable] = here + 1;
      if (!step.jumps()) continue;
      PendingJump jump{step.jump, last_};
      if (isPlainTest(here)) {
        const std::optional<FixedOutcome> finding = step.goesOnIf ? check(step.value) : std::nullopt;
        if (finding && !finding->outcome) report(*finding);
        if (finding && finding->outcome) jump.finding = finding;
        jump.last = addOutcome(here, !step.goesOnIf);
        last_ = addOutcome(here, step.goesOnIf);
      }
      if (step.jump <= here) continue;
      pending_.push_back(jump);
      std::push_heap(pending_.begin(), pending_.end());
    }
  }

 private:
  // These make a tree, and a path from its root lists what is known at some step. Number 0 is the root.
  struct TestOutcome {
    uint32_t step = 0;
    bool holds = false;
    uint32_t before = 0;
  };

  // A condition that can have only one outcome.
  struct FixedOutcome {
    Expression condition{};
    bool outcome = false;
    Expression variable{};
    TestOutcome cause{};
  };

  struct PendingJump {
    uint32_t target = 0;
    uint32_t last = 0;
    std::optional<FixedOutcome> finding{};  // why it is never taken

    bool operator<(const PendingJump& other) const { return target > other.target; }
  };

  uint32_t addOutcome(uint32_t step, bool holds) {
    outcomes_.push_back({step, holds, last_});
    return static_cast<uint32_t>(outcomes_.size() - 1);
  }

  // It is short, and changes nothing.
  bool isPlainTest(uint32_t step) const {
    if (!survey_[step].value || (step > 0 && survey_[step - 1].isPart)) return false;
    return survey_[step].value.number - nodes_.nodesOf(survey_[step].value).first.number < kMostNodes;
  }

  void arrive(uint32_t here) {
    int ways = here == 0 || survey_[here - 1].mayGoOn() ? 1 : 0;
    std::optional<FixedOutcome> finding;
    for (; !pending_.empty() && pending_.front().target == here; pending_.pop_back()) {
      std::pop_heap(pending_.begin(), pending_.end());
      last_ = ways++ == 0 ? pending_.back().last : commonAncestor(last_, pending_.back().last);
      finding = pending_.back().finding;
    }
    if (ways == 0 || survey_.loopAt(here)) last_ = 0;
    if (finding && ways == 1 && !survey_.loopAt(here)) report(*finding);
  }

  uint32_t commonAncestor(uint32_t first, uint32_t second) {
    for (; first != second; --trialsLeft_) {
      uint32_t& later = first > second ? first : second;
      later = outcomes_[later].before;
    }
    return first;
  }

  // Calls `visit` with each part of the condition that is no `and`, `or` or `not`, if it is a bound.
  template <typename Visit>
  void forEachBound(Expression condition, const Visit& visit) {
    const Form form = nodes_[condition].form;
    if (isLogical(form)) forEachBound(nodes_.left(condition), visit);
    if (isLogical(form) || form == Form::Not || form == Form::Brackets)
      return forEachBound(nodes_.right(condition), visit);
    --trialsLeft_;
    if (const auto bound = boundOf(review_.syntax, review_.constants, condition)) visit(*bound);
  }

  // Whether the condition can come out so, when the subject has this value.
  bool allows(Expression condition, bool outcome, const Bound& subject, double value) {
    const Form form = nodes_[condition].form;
    if (isLogical(form)) {
      const bool deciding = outcome == (form == Form::Or);
      if (allows(nodes_.left(condition), outcome, subject, value) == deciding) return deciding;
    }
    if (isLogical(form) || form == Form::Not || form == Form::Brackets)
      return allows(nodes_.right(condition), outcome != (form == Form::Not), subject, value);
    --trialsLeft_;
    const auto bound = boundOf(review_.syntax, review_.constants, condition);
    return !bound || !bound->sharesSubjectWith(subject) || bound->admits(value) == outcome;
  }

  std::optional<FixedOutcome> check(Expression condition) {
    std::optional<FixedOutcome> finding;
    if (last_ == 0) return finding;
    forEachBound(condition, [&](const Bound& subject) {
      if (!finding) finding = checkSubject(condition, subject);
    });
    return finding;
  }

  std::optional<FixedOutcome> checkSubject(Expression condition, const Bound& subject) {
    std::vector<Bound> bounds;
    const auto collect = [&](const Bound& bound) {
      if (bound.sharesSubjectWith(subject)) bounds.push_back(bound);
    };
    const uint32_t since =
        std::max(afterLastWrite_[subject.symbol], subject.other ? afterLastWrite_[subject.other] : 0);
    std::vector<TestOutcome> known;
    for (uint32_t at = last_; at != 0 && outcomes_[at].step >= since && trialsLeft_ > 0;
         at = outcomes_[at].before) {
      const size_t count = bounds.size();
      forEachBound(survey_[outcomes_[at].step].value, collect);
      if (bounds.size() > count) known.push_back(outcomes_[at]);
    }
    if (known.empty()) return std::nullopt;
    forEachBound(condition, collect);

    // For each outcome: whether some value gets here and gives it, and what stops one that would.
    std::array<bool, 2> isPossible{};
    std::array<const TestOutcome*, 2> causes{};
    for (const double value : samplesFor(review_.syntax, bounds)) {
      const auto obstacle = std::find_if(known.begin(), known.end(), [&](const TestOutcome& earlier) {
        return !allows(survey_[earlier.step].value, earlier.holds, subject, value);
      });
      for (const bool outcome : {false, true}) {
        if (!allows(condition, outcome, subject, value)) continue;
        isPossible[outcome] |= obstacle == known.end();
        if (obstacle != known.end()) causes[outcome] = &*obstacle;
      }
      if (trialsLeft_ <= 0 || (isPossible[false] && isPossible[true])) return std::nullopt;
    }
    // With no cause, the condition is constant by itself. With no outcome, it is in a dead arm already.
    const bool outcome = isPossible[true];
    if (!isPossible[outcome] || causes[!outcome] == nullptr) return std::nullopt;
    return FixedOutcome{condition, outcome, subject.variable, *causes[!outcome]};
  }

  void report(const FixedOutcome& finding) {
    review_
        .warn(finding.condition,
              (finding.outcome ? kAlwaysHoldsHere : kNeverHoldsHere)(review_.quoted(finding.variable)))
        .note(review_.spanOf(survey_[finding.cause.step].value),
              finding.cause.holds ? kOnlyIfHolds : kOnlyIfFails);
  }

  Review& review_;
  const Survey& survey_;
  const syntax::Expressions& nodes_;
  Table<SymbolId, uint32_t> afterLastWrite_;  // 0 for a variable with none yet
  std::vector<TestOutcome> outcomes_{TestOutcome()};
  uint32_t last_ = 0;                 // of the outcomes known at the present step
  std::vector<PendingJump> pending_;  // a heap, with the nearest target first
  int64_t trialsLeft_ = kMostTrials;
};

}  // namespace

void warnOfRuledOutArms(Review& review) {
  if (!review.survey.jumpsAnywhere()) ArmChecker(review).run();
}

}  // namespace whilec::warnings
