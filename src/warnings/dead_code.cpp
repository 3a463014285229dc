// Finds the statements that can never run, knowing only the conditions that are plainly constant.
#include <algorithm>
#include <utility>

#include "warnings/review.h"

namespace whilec::warnings {
namespace {

using syntax::StatementId;

constexpr Message<> kUnreachable = defineWarning("unreachable", "this line can never run");
constexpr Message<> kOnlyUnderElse =
    defineWarning("unreachable", "this line can never run, but it could with '--basic-if else'");
constexpr Message<> kWhatElseDoes = defineMessage(
    "two-armed-if", "with that option, an 'if' that holds runs the next line and then skips one");
constexpr Message<> kCauseTrue = defineMessage("constant-condition", "this condition is always true");
constexpr Message<> kCauseFalse = defineMessage("constant-condition", "this condition is always false");
constexpr Message<> kAlwaysHolds = defineMessage("condition-is-constant", "this condition always holds");
constexpr Message<> kNeverHolds = defineMessage("condition-is-constant", "this condition never holds");
constexpr Message<> kIfAtEnd = defineWarning(
    "if-at-end", "this 'if' does nothing: it decides whether the next line runs, and there is none");

std::optional<bool> plainTruth(const Syntax& syntax, Expression condition) {
  const syntax::Expressions& nodes = syntax.nodes;
  const syntax::Node& node = nodes[condition];
  if (node.form == Form::Number || node.form == Form::Truth) return syntax.numberOf(node) != 0;
  if (node.form >= Form::Brackets && node.form <= Form::Plus) {
    const std::optional<bool> operand = plainTruth(syntax, nodes.right(condition));
    return operand && node.form == Form::Not ? !*operand : operand;
  }
  // Pseudo has no such literal, so there `1 = 1` stands for one.
  if (syntax.language != syntax::Language::Pseudo) return std::nullopt;
  for (; isLogical(nodes[condition].form); condition = nodes.left(condition)) {
    const std::optional<bool> last = plainTruth(syntax, nodes.right(condition));
    if (last != (nodes[condition].form == Form::And)) return last;
  }
  const syntax::Node& left = nodes[nodes.left(condition)];
  const syntax::Node& right = nodes[nodes.right(condition)];
  if (left.form != Form::Number || right.form != Form::Number) return std::nullopt;
  return holds(nodes[condition].form, syntax.numberOf(left), syntax.numberOf(right));
}

class Reachability {
 public:
  Reachability(const Syntax& syntax, const std::vector<FlowStep>& steps)
      : syntax_(syntax), steps_(steps), isReached_(steps.size()), runs_(syntax.statements.size()) {
    while (!waiting_.empty()) {
      const uint32_t start = waiting_.back();
      waiting_.pop_back();
      follow(start);
    }
    std::sort(cuts_.begin(), cuts_.end());
  }

  bool canRun(StatementId statement) const { return jumpsAnywhere_ || runs_[statement]; }
  // The constant condition that keeps the flow from the stretch of dead steps round this one, if any.
  Expression causeOf(uint32_t step) const {
    const auto end = std::upper_bound(cuts_.begin(), cuts_.end(), std::pair(step, Expression()));
    if (end == cuts_.begin()) return {};
    while (step > end[-1].first && !isReached_[step]) --step;
    return isReached_[step] ? Expression() : end[-1].second;
  }

 private:
  void follow(uint32_t position) {
    while (position < steps_.size() && !isReached_[position]) {
      const FlowStep& step = steps_[position];
      isReached_[position++] = runs_[step.statement] = true;
      if (step.kind < StepKind::Test) continue;
      if (step.kind == StepKind::JumpAnywhere) {
        jumpsAnywhere_ = true;
      } else if (step.kind == StepKind::Jump) {
        position = step.jump;
      } else if (const auto truth = step.value ? plainTruth(syntax_, step.value) : std::nullopt) {
        cuts_.emplace_back(truth == step.goesOnIf ? step.jump : std::exchange(position, step.jump),
                           step.value);
      } else {
        waiting_.push_back(step.jump);
      }
    }
  }

  const Syntax& syntax_;
  const std::vector<FlowStep>& steps_;
  std::vector<uint8_t> isReached_;
  Table<StatementId, uint8_t> runs_;
  std::vector<uint32_t> waiting_{0};
  std::vector<std::pair<uint32_t, Expression>> cuts_;  // a step, and a condition that never leads there
  bool jumpsAnywhere_ = false;
};

void reportDead(Review& review, Span span, Expression cause) {
  Diagnostic& warning = review.diagnostics.warning(span, kUnreachable);
  if (!cause) return;
  const bool isTrue = plainTruth(review.syntax, cause) == true;
  warning.note(review.spanOf(cause), review.syntax.language == syntax::Language::Pseudo
                                         ? (isTrue ? kAlwaysHolds : kNeverHolds)
                                         : (isTrue ? kCauseTrue : kCauseFalse));
}

}  // namespace

// A stretch of dead lines gets one warning, and one more where the other `if` would bring it to life.
void warnOfDeadCode(Review& review) {
  const Syntax& syntax = review.syntax;
  if (!syntax.statements.empty() && syntax.statements.end()[-1].action == Action::Guard)
    review.diagnostics.warning(syntax.statements.end()[-1].span, kIfAtEnd);

  const std::vector<FlowStep>& steps = review.survey.steps();
  const auto mayCutOff = [&syntax](const FlowStep& step) {
    return step.kind == StepKind::Test ? step.value && plainTruth(syntax, step.value) : isGoto(syntax, step);
  };
  if (std::none_of(steps.begin(), steps.end(), mayCutOff)) return;

  const Reachability reachability(syntax, steps);
  std::vector<FlowStep> twoArmed;
  std::optional<Reachability> underElse;
  bool isReported = false;
  bool wasUnderElse = false;
  for (uint32_t position = 0; position < review.survey.size(); ++position) {
    const StatementId id = review.survey[position].statement;
    if (reachability.canRun(id)) {
      isReported = wasUnderElse = false;
      continue;
    }
    const syntax::Statement& statement = syntax.statements[id];
    if (closesBlock(statement.action)) continue;
    if (syntax.language == syntax::Language::Basic && !underElse)
      underElse.emplace(syntax, twoArmed = controlFlowOf(syntax, syntax::BasicIf::Else));
    const bool isUnderElse = underElse && underElse->canRun(id);
    if (isUnderElse && !wasUnderElse)
      review.diagnostics.warning(statement.span, kOnlyUnderElse).suggest({"basic-if", "else"}, kWhatElseDoes);
    if (!isUnderElse && !isReported) reportDead(review, statement.span, reachability.causeOf(position));
    isReported = true;
    wasUnderElse = isUnderElse;
  }
}

}  // namespace whilec::warnings
