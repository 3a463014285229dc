// Finds expressions that are legal in While but seldom meant. One loop over the nodes works out, on a
// stack, what is known of each value without running the program.
#include <fmt/format.h>

#include <utility>

#include "lang/flow/flow.h"
#include "lang/warning_messages.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<2> kWrapsDown =
    defineWarning("constant-wraps", "{expression} would be negative, so it wraps round to {value}");
constexpr Message<3> kWrapsUp =
    defineWarning("constant-wraps", "{expression} would be above {limit}, so it wraps round to {value}");
constexpr Message<> kNeverNegative = defineMessage(
    "never-negative", "While's numbers are never below 0: a subtraction wraps round to a very large number");
constexpr Message<> kCompareOperands = defineMessage("compare-operands", "compare the two values themselves");
constexpr Message<1> kLargestRemainder =
    defineMessage("largest-remainder", "this remainder is at most {value}");
constexpr Message<> kAndFirst = defineMessage("and-first", "if 'and' is to come first, add brackets");

// The values that a number can have.
struct Range {
  uint32_t low = 0;
  uint32_t high = UINT32_MAX;

  bool isConstant() const { return low == high; }
};

class Inspector {
 public:
  Inspector(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program), nodes_(program.expressions), source_(source), diagnostics_(diagnostics) {}

  void run() {
    for (const Expression expression : nodes_.keys()) {
      const Form form = nodes_[expression].form;
      if (form == Form::And) inspectAnd(expression);
      if (form < Form::Equal) continue;
      // Arithmetic with a variable on the right, the usual case, gives nothing to know.
      if (!isComparison(form) && nodes_[right(expression)].form == Form::Variable) continue;
      const Range second = rangeOf(right(expression));
      const Range first = rangeOf(nodes_.left(expression));
      if (isComparison(form)) {
        inspectComparison(expression, first, second);
      } else if (second.isConstant()) {
        const Range result = inspectArithmetic(expression, first, second.low);
        if (result.low != 0 || result.high != UINT32_MAX) known_.emplace_back(expression, result);
      }
    }
  }

 private:
  static Expression right(Expression parent) { return syntax::Expressions::right(parent); }

  // An operator asks for its right operand first, so what lies above in the stack is used up.
  Range rangeOf(Expression operand) {
    operand = nodes_.insideBrackets(operand);
    const syntax::Node& node = nodes_[operand];
    if (isLeaf(node.form)) return node.form == Form::Number ? Range{node.value, node.value} : Range{};
    while (!known_.empty() && known_.back().first > operand) known_.pop_back();
    return !known_.empty() && known_.back().first == operand ? known_.back().second : Range{};
  }

  Range inspectArithmetic(Expression infix, Range left, uint32_t operand) {
    const Form form = nodes_[infix].form;
    if (isDivision(form) && operand == 0) {
      diagnostics_.warning(nodes_[nodes_.insideBrackets(right(infix))].span, kZeroDivisor);
      return {};
    }
    if (!left.isConstant()) return form == Form::Remainder && operand > 1 ? Range{0, operand - 1} : Range{};
    const uint64_t wide = left.low;
    const uint64_t exact = form == Form::Add        ? wide + operand
                           : form == Form::Subtract ? wide - operand
                           : form == Form::Multiply ? wide * operand
                           : form == Form::Divide   ? wide / operand
                                                    : wide % operand;
    const auto value = static_cast<uint32_t>(exact);
    if (value != exact) {
      const std::string text = quote(nodes_[infix].span.in(source_));
      warn(infix, form == Form::Subtract ? kWrapsDown(text, value) : kWrapsUp(text, UINT32_MAX, value));
    }
    return {value, value};
  }

  // Two constants are compared on purpose, if at all.
  void inspectComparison(Expression infix, Range first, Range second) {
    const Form form = nodes_[infix].form;
    const syntax::Node& left = nodes_[nodes_.left(infix)];
    const syntax::Node& other = nodes_[right(infix)];
    if (left.form == Form::Variable && other.form == Form::Variable && left.value == other.value) {
      warn(infix, flow::holds(form, 0, 0) ? kAlwaysTrue : kAlwaysFalse);
    }
    const bool outcome = flow::holds(form, first.low, second.high);
    const bool isFixed = form == Form::Equal ? first.high < second.low || second.high < first.low
                                             : outcome == flow::holds(form, first.high, second.low);
    if (!isFixed || first.isConstant() == second.isConstant()) return;

    Diagnostic& warning = warn(infix, outcome ? kAlwaysTrue : kAlwaysFalse);
    const auto [varying, bound] =
        second.isConstant() ? std::pair(first, second.low) : std::pair(second, first.low);
    if (bound == 0) warning.note({}, kNeverNegative);
    if (bound != 0 && varying.high != UINT32_MAX) warning.note({}, kLargestRemainder(varying.high));
    if (bound == 0 && second.isConstant() && left.form == Form::Subtract) {
      const Expression difference = nodes_.left(infix);
      warning.mend(
          nodes_[infix].span,
          fmt::format("{} {} {}", nodes_[nodes_.left(difference)].span.in(source_),
                      spellingOf(form, program_.dialect), nodes_[right(difference)].span.in(source_)),
          kCompareOperands);
    }
  }

  void inspectAnd(Expression infix) {
    const Expression left = nodes_.left(infix);
    if (nodes_[left].form == Form::Or && !holdsWarning(infix)) {
      const std::string grouped =
          fmt::format("({}) and {}", nodes_[left].span.in(source_), nodes_[right(infix)].span.in(source_));
      warn(infix, kAndOrMix("'and'", "'or'", quote(grouped)))
          .mend({{nodes_[right(left)].span.before(), "("}, {nodes_[infix].span.after(), ")"}}, kAndFirst);
    }
  }

  bool holdsWarning(Expression expression) const { return nodes_[expression].span.offset < warnedUpTo_; }

  Diagnostic& warn(Expression expression, Text text) {
    if (holdsWarning(expression)) return ignored_ = {};
    warnedUpTo_ = nodes_[expression].span.end();
    return diagnostics_.warning(nodes_[expression].span, std::move(text));
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<std::pair<Expression, Range>> known_;  // of operators, in order
  uint32_t warnedUpTo_ = 0;
  Diagnostic ignored_;
};

}  // namespace

void warnOfExpressions(const Program& program, const Source& source, Diagnostics& diagnostics) {
  Inspector(program, source, diagnostics).run();
}

}  // namespace whilec::lang::whilelang
