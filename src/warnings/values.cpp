// Finds statements that come in the wrong order, or start from the wrong value.
//
// One walk propagates constants. Where a jump arrives, it forgets those that were assigned since the
// jump. It does not forget at the start of a loop: instead, before it warns, it makes sure that no
// later step of a loop could have changed the value.
#include <algorithm>
#include <cmath>

#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kUsedBeforeRead =
    defineWarning("used-too-early", "{name} is used here before its value is read");
constexpr Message<1> kUsedBeforeAssignment =
    defineWarning("used-too-early", "{name} is used here before it is given its value");
constexpr Message<1> kGetsValueHere =
    defineMessage("gets-value-here", "{name} gets its value only here, and statements run from the top down");
constexpr Message<1> kZeroProduct =
    defineWarning("zero-product", "{name} starts at 0, so multiplying it gives 0: start a product at 1");
constexpr Message<1> kSetHere = defineMessage("set-here", "{name} is set here");
constexpr Message<1> kLostInput =
    defineWarning("lost-input", "this replaces the value that was read into {name}, which nothing has used");
constexpr Message<1> kReadHere = defineMessage("read-here", "{name} is read here");
constexpr Message<1> kResetInLoop = defineWarning(
    "reset-in-loop", "{name} starts again in each round of the loop: set it once, before the loop");
constexpr Message<1> kBuiltUpHere = defineMessage("built-up-here", "{name} is built up here");
constexpr Message<1> kJumpsTooFar =
    defineMessage("jumps-too-far", "this goes back far enough to set {name} again");
constexpr Message<2> kLoopNeverRuns =
    defineWarning("loop-never-runs", "this loop never runs, because {name} is {value} when it is reached");
constexpr Message<1> kLoopBeforeValue = defineWarning(
    "loop-never-runs", "this loop never runs, because {name} has not been given a value when it is reached");

class ValueChecker {
 public:
  explicit ValueChecker(Review& review)
      : review_(review),
        survey_(review.survey),
        nodes_(review.syntax.nodes),
        states_(review.syntax.symbols.size()) {
    for (const SymbolId variable : states_.keys()) {
      setAwaited(states_[variable], survey_.firstWriteOf(variable) != kNoStep);
    }
  }

  void run() {
    for (; here_ < survey_.reducibleUpTo(); ++here_) {
      const FlowStep& step = survey_[here_];
      arrive();
      if (awaited_ > 0 && step.value) checkUses(step);
      if (step.target) write(step);
      if (step.jumps()) runStart_ = here_ + 1;
    }
  }

 private:
  struct VariableState {
    double value = 0;
    uint32_t write = kNoStep;  // the last so far
    bool isAwaited = false;    // its first value is still to come, and no use has been judged
  };

  void setAwaited(VariableState& state, bool isAwaited) {
    awaited_ += static_cast<int>(isAwaited) - static_cast<int>(state.isAwaited);
    state.isAwaited = isAwaited;
  }

  void arrive() {
    while (!loops_.empty() && loops_.back().last < here_) loops_.pop_back();
    if (const uint32_t source = survey_.firstJumpTo(here_); source != kNoStep) {
      runStart_ = here_;
      for (; !constants_.empty() && constants_.back() > source; constants_.pop_back()) {
        states_[survey_[constants_.back()].variable].value = kUnknown;
      }
    }
    if (const std::optional<LoopSteps> loop = survey_.loopAt(here_)) {
      runStart_ = here_;
      // The test of a `repeat` comes after its body, even if that is empty.
      if (survey_[here_].kind == StepKind::Test && survey_[here_].goesOnIf) checkEntry(*loop);
      loops_.push_back(*loop);
    }
  }

  // The steps from here up to this one may run between the variable's last write and this step.
  uint32_t horizonOf(const VariableState& state) const {
    const auto outermost = std::partition_point(
        loops_.begin(), loops_.end(),
        [&state](const LoopSteps& loop) { return state.write != kNoStep && loop.first <= state.write; });
    return outermost == loops_.end() ? here_ : outermost->last + 1;
  }

  double literalOf(const syntax::Node& node) const {
    return node.form == Form::Number || node.form == Form::Truth ? review_.syntax.numberOf(node) : kUnknown;
  }

  // 1, 0 or a number, from the constants known so far.
  double evaluate(Expression root) {
    for (const Expression expression : nodes_.nodesOf(root)) {
      const syntax::Node& node = nodes_[expression];
      if (isLeaf(node.form)) {
        stack_.push_back(node.form == Form::Variable ? states_[SymbolId(node.value)].value : literalOf(node));
        continue;
      }
      const double right = stack_.back();
      if (isInfix(node.form)) stack_.pop_back();
      stack_.back() = apply(node.form, stack_.back(), right);
    }
    const double result = stack_.back();
    stack_.pop_back();
    return result;
  }

  static double apply(Form form, double left, double right) {
    if (form == Form::And && (left == 0 || right == 0)) return 0;
    if (std::isnan(left) || std::isnan(right)) return kUnknown;
    if (form == Form::Brackets) return right;
    if (form == Form::Not) return right == 0 ? 1 : 0;
    if (isLogical(form)) return left != 0 || right != 0 ? 1 : 0;
    if (!isComparison(form)) return kUnknown;
    return holds(form, left, right) ? 1 : 0;
  }

  void checkEntry(LoopSteps loop) {
    const Expression condition = survey_[here_].value;
    const double outcome = evaluate(condition);
    if (std::isnan(outcome) || survey_.exitOf(here_, loop) != (outcome != 0)) return;
    Expression blamed;
    for (const Expression node : nodes_.nodesOf(condition)) {
      if (nodes_[node].form != Form::Variable) continue;
      const VariableState& state = states_[survey_.symbolAt(node)];
      if (std::isnan(state.value)) continue;
      if (survey_.mayWrite(survey_.symbolAt(node), here_, horizonOf(state))) return;
      if (!blamed || !isAssignment(state.write)) blamed = node;
    }
    if (!blamed) return;
    review_.skippedLoops.push_back(here_);
    const VariableState& state = states_[survey_.symbolAt(blamed)];
    const std::string name = review_.quoted(blamed);
    if (!isAssignment(state.write)) {
      // A value that comes after the loop, or never, has a warning of its own.
      if (!loop.contains(survey_.firstWriteOf(survey_.symbolAt(blamed)))) return;
      review_.warn(condition, kLoopBeforeValue(name));
      return;
    }
    review_.warn(condition, kLoopNeverRuns(name, review_.syntax.textOf(survey_[state.write].value)))
        .note(nodes_[survey_[state.write].target].span, kSetHere(name));
  }

  bool isAssignment(uint32_t step) const { return step != kNoStep && survey_[step].kind == StepKind::Assign; }

  // Much relies on the 0 that a variable starts with, so only a value that plainly comes too late counts.
  void checkUses(const FlowStep& step) {
    for (const Expression use : nodes_.nodesOf(step.value)) {
      if (nodes_[use].form != Form::Variable || !states_[survey_.symbolAt(use)].isAwaited) continue;
      const SymbolId variable = survey_.symbolAt(use);
      const uint32_t first = survey_.firstWriteOf(variable);
      const bool isRead = survey_[first].kind == StepKind::Read;
      if (first <= here_ || first < horizonOf(states_[variable])) {
        setAwaited(states_[variable], false);
      } else if (isRead ||
                 (step.kind != StepKind::Test && !survey_.mayUse(variable, here_ + 1, survey_.size()))) {
        setAwaited(states_[variable], false);
        const std::string name = review_.quoted(use);
        review_.warn(use, (isRead ? kUsedBeforeRead : kUsedBeforeAssignment)(name))
            .note(nodes_[survey_[first].target].span, kGetsValueHere(name));
      }
    }
  }

  void write(const FlowStep& step) {
    VariableState& state = states_[step.variable];
    if (step.kind == StepKind::Declare) {
      state.write = here_;
      return;
    }
    if (step.kind == StepKind::Assign) {
      if (state.value == 0 && survey_.isProduct(step)) checkProduct(step, state);
      if (!std::isnan(state.value) && !loops_.empty()) checkReset(step, state);
      if (state.write != kNoStep && state.write >= runStart_) checkLostInput(step, state);
    }
    setAwaited(state, false);
    state.write = here_;
    state.value = survey_.isExact(step) ? literalOf(nodes_[step.value]) : kUnknown;
    if (!std::isnan(state.value)) constants_.push_back(here_);
  }

  // A product that is added to afterwards, as in Horner's rule, may well start at 0.
  void checkProduct(const FlowStep& step, const VariableState& state) {
    const SymbolId variable = step.variable;
    const uint32_t horizon = horizonOf(state);
    for (uint32_t later = here_ + 1; later < survey_.size(); ++later) {
      if (!survey_.afford()) return;
      if (!survey_.writes(later, variable) || survey_.isProduct(survey_[later])) continue;
      if (later < horizon || survey_.isSum(survey_[later])) return;
      break;
    }
    const std::string name = review_.quoted(step.target);
    Diagnostic& warning = review_.warn(step.value, kZeroProduct(name));
    if (isAssignment(state.write)) warning.note(nodes_[survey_[state.write].target].span, kSetHere(name));
  }

  // A total that only what follows the loop looks at, or a counter that a loop's test waits for.
  void checkReset(const FlowStep& step, const VariableState& state) {
    const LoopSteps loop = loops_.back();
    if (!isAssignment(state.write) || state.write < loop.first) return;
    if (!survey_.isSum(step) && !survey_.isProduct(step)) return;
    const SymbolId variable = step.variable;
    if (survey_.mayWrite(variable, here_ + 1, loop.last)) return;
    const uint32_t back = survey_.directionOf(step) != 0 ? findCountedJump(variable, state.write) : kNoStep;
    if (back == kNoStep &&
        (survey_.mayUse(variable, here_ + 1, loop.last) || survey_.mayUse(variable, loop.first, here_) ||
         !survey_.surelyUses(variable, loop.last, survey_.size()))) {
      return;
    }
    const std::string name = review_.quoted(step.target);
    Diagnostic& warning = review_.warn(survey_[state.write].target, kResetInLoop(name));
    warning.note(review_.spanOf(step.value), kBuiltUpHere(name));
    if (back != kNoStep && isGoto(review_.syntax, survey_[back]))
      warning.note(review_.syntax.statements[survey_[back].statement].span, kJumpsTooFar(name));
  }

  // The nearest jump back to before the reset, if every round gets from there to here, and if a test of the
  // counter ends that loop.
  uint32_t findCountedJump(SymbolId counter, uint32_t reset) {
    uint32_t last = here_;
    while (survey_[last].kind != StepKind::Jump || survey_[last].jump > reset) {
      if (++last == survey_.size() || !survey_.afford()) return kNoStep;
    }
    const LoopSteps loop{survey_[last].jump, last};
    bool isTested = false;
    for (uint32_t step = loop.first; step < last; ++step) {
      const bool skipsCounting = step > reset && step < here_ && survey_[step].jumps() &&
                                 survey_[step].jump > here_ && survey_[step].jump <= last;
      if (skipsCounting || !survey_.afford()) return kNoStep;
      isTested = isTested || (survey_.exitOf(step, loop) && survey_.surelyUses(counter, step, step + 1));
    }
    return isTested ? last : kNoStep;
  }

  void checkLostInput(const FlowStep& step, const VariableState& state) {
    const FlowStep& read = survey_[state.write];
    if (read.kind != StepKind::Read || survey_.mayUse(step.variable, state.write, here_ + 1)) return;
    const std::string name = review_.quoted(step.target);
    review_.warn(step.target, kLostInput(name)).note(nodes_[read.target].span, kReadHere(name));
  }

  Review& review_;
  Survey& survey_;
  const syntax::Expressions& nodes_;
  Table<SymbolId, VariableState> states_;
  int64_t awaited_ = 0;  // how many variables are
  uint32_t here_ = 0;
  uint32_t runStart_ = 0;            // From there to here, no jump leaves or arrives.
  std::vector<LoopSteps> loops_;     // around this step, the innermost last
  std::vector<uint32_t> constants_;  // the steps that assigned the constants still known
  std::vector<double> stack_;
};

}  // namespace

void warnOfValues(Review& review) { ValueChecker(review).run(); }

}  // namespace whilec::warnings
