// Finds loops that cannot end: each test that could leave one asks about variables that the loop
// leaves alone, or moves the wrong way. Also finds a `for` that was meant to count down.
#include <algorithm>

#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kUnchangedVariable = defineWarning(
    "endless-loop", "nothing in this loop changes {name}, so once the loop repeats it never ends");
constexpr Message<2> kUnchangedVariables =
    defineWarning("endless-loop",
                  "nothing in this loop changes {first} or {second}, so once the loop repeats it never ends");
constexpr Message<> kUnchangedCondition = defineWarning(
    "endless-loop", "nothing in this loop changes its condition, so once the loop repeats it never ends");
constexpr Message<1> kOnlyGrows =
    defineWarning("wrong-direction", "this loop waits for {name} to fall, but only makes it larger");
constexpr Message<1> kOnlyShrinks =
    defineWarning("wrong-direction", "this loop waits for {name} to rise, but only makes it smaller");
constexpr Message<1> kChangedHere = defineMessage("changed-here", "{name} is changed here");
constexpr Message<2> kStartsPastEnd = defineWarning(
    "loop-never-runs", "this loop never runs: it counts upwards, so from {first} it never gets to {last}");

class LoopChecker {
 public:
  explicit LoopChecker(Review& review)
      : review_(review),
        survey_(review.survey),
        nodes_(review.syntax.nodes),
        afterLastWrite_(review.syntax.symbols.size()) {}

  void run() {
    for (uint32_t position = 0; position < survey_.size(); ++position) {
      const FlowStep& step = survey_[position];
      if (step.target) afterLastWrite_[step.variable] = position + 1;
      if (step.kind == StepKind::Jump && step.jump <= position) check({step.jump, position});
      if (step.kind == StepKind::Test && !step.value) checkCount(review_.syntax.statements[step.statement]);
    }
  }

 private:
  // Why a test cannot end its loop.
  struct Stuck {
    Expression condition{};
    Expression variable{};  // none if there are more than two
    Expression other{};
    int direction = 0;  // in which the variable moves, if it does
  };

  void checkCount(const syntax::Statement& heading) {
    if (!(review_.constants.valueOf(heading.value) > review_.constants.valueOf(heading.bound))) return;
    review_.diagnostics.warning(review_.spanOf(heading.value).through(review_.spanOf(heading.bound)),
                                kStartsPastEnd(review_.quoted(heading.value), review_.quoted(heading.bound)));
  }

  void check(LoopSteps loop) {
    std::optional<Stuck> first;
    for (uint32_t step = loop.first; step <= loop.last; ++step) {
      if (!survey_.afford() || survey_.escapes(step, loop)) return;
      const std::optional<bool> exit = survey_.exitOf(step, loop);
      if (!exit) continue;
      if (!survey_[step].value) return;
      std::optional<Stuck> stuck = unchanged(survey_[step].value, loop);
      if (!stuck) stuck = receding(survey_[step].value, *exit, loop);
      if (!stuck) return;
      if (!first) first = stuck;
    }
    const std::vector<uint32_t>& skipped = review_.skippedLoops;
    // Several jumps may lead back to one test.
    if (!first || std::binary_search(skipped.begin(), skipped.end(), loop.first) ||
        first->condition == reported_)
      return;
    reported_ = first->condition;
    report(*first);
  }

  void report(const Stuck& stuck) {
    const Span span = nodes_[stuck.condition].span;
    if (!stuck.variable) return void(review_.diagnostics.warning(span, kUnchangedCondition));
    const std::string name = review_.quoted(stuck.variable);
    if (stuck.direction == 0) {
      review_.diagnostics.warning(span, stuck.other ? kUnchangedVariables(name, review_.quoted(stuck.other))
                                                    : kUnchangedVariable(name));
      return;
    }
    const FlowStep& change = survey_[afterLastWrite_[survey_.symbolAt(stuck.variable)] - 1];
    review_.diagnostics.warning(span, (stuck.direction > 0 ? kOnlyGrows : kOnlyShrinks)(name))
        .note(nodes_[change.value].span, kChangedHere(name));
  }

  bool changes(const syntax::Node& node, LoopSteps loop) const {
    return node.form == Form::Variable && afterLastWrite_[SymbolId(node.value)] > loop.first;
  }

  bool mayChange(Expression root, LoopSteps loop) {
    for (const Expression node : nodes_.nodesOf(root)) {
      if (!survey_.afford() || changes(nodes_[node], loop)) return true;
    }
    return false;
  }

  // A condition without variables, such as `true`, is meant to stay as it is.
  std::optional<Stuck> unchanged(Expression condition, LoopSteps loop) {
    if (mayChange(condition, loop)) return std::nullopt;
    Stuck stuck{condition};
    for (const Expression node : nodes_.nodesOf(condition)) {
      if (nodes_[node].form != Form::Variable) continue;
      const auto isFreeFor = [&](Expression slot) {
        return !slot || survey_.symbolAt(slot) == survey_.symbolAt(node);
      };
      if (!isFreeFor(stuck.variable) && !isFreeFor(stuck.other)) return Stuck{condition};
      (isFreeFor(stuck.variable) ? stuck.variable : stuck.other) = node;
    }
    return stuck.variable ? std::optional(stuck) : std::nullopt;
  }

  std::optional<Stuck> receding(Expression condition, bool exitsIfItHolds, LoopSteps loop) {
    const Expression comparison = nodes_.insideBrackets(condition);
    const Form form = nodes_[comparison].form;
    if (!isComparison(form) || form == Form::Equal || form == Form::NotEqual) return std::nullopt;
    Expression counter = nodes_.left(comparison);
    Expression bound = nodes_.right(comparison);
    int wrong = (form == Form::Greater || form == Form::GreaterEqual) == exitsIfItHolds ? -1 : 1;
    if (!changes(nodes_[counter], loop)) {
      std::swap(counter, bound);
      wrong = -wrong;
    }
    // An unsigned counter may well run down until it wraps.
    if (!changes(nodes_[counter], loop) || (wrong < 0 && nodes_[counter].type == Type::Natural))
      return std::nullopt;
    const SymbolId variable = survey_.symbolAt(counter);
    for (uint32_t step = afterLastWrite_[variable]; step-- > loop.first;) {
      if (!survey_.afford()) return std::nullopt;
      if (survey_.writes(step, variable) && survey_.directionOf(survey_[step]) != wrong) return std::nullopt;
    }
    if (mayChange(bound, loop)) return std::nullopt;
    return Stuck{.condition = condition, .variable = counter, .direction = wrong};
  }

  Review& review_;
  Survey& survey_;
  const syntax::Expressions& nodes_;
  Table<SymbolId, uint32_t> afterLastWrite_;  // 0 for a variable with none yet
  Expression reported_;
};

}  // namespace

void warnOfLoops(Review& review) { LoopChecker(review).run(); }

}  // namespace whilec::warnings
