// Finds expressions that are legal in While but seldom meant. One loop over the nodes works out, on a
// stack, what is known of each value without running the program.
#include <fmt/format.h>

#include <utility>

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
constexpr Message<1> kAlwaysHolds =
    defineWarning("constant-comparison", "this condition is true for every value of {name}");
constexpr Message<1> kNeverHolds =
    defineWarning("constant-comparison", "this condition is false for every value of {name}");
constexpr Message<> kAndFirst = defineMessage("and-first", "if 'and' is to come first, add brackets");

// The values that a number can have.
struct Range {
  uint32_t low = 0;
  uint32_t high = UINT32_MAX;

  bool isConstant() const { return low == high; }
};

bool compare(Form form, uint32_t left, uint32_t right) {
  switch (form) {
    case Form::Less: return left < right;
    case Form::LessEqual: return left <= right;
    case Form::Greater: return left > right;
    case Form::GreaterEqual: return left >= right;
    default: return left == right;
  }
}

class Inspector {
 public:
  Inspector(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program), nodes_(program.expressions), source_(source), diagnostics_(diagnostics) {}

  void run() {
    for (const Statement& statement : program_.statements) {
      if (!statement.value) continue;
      stack_.clear();
      hasWarned_ = false;
      for (const Expression expression : nodes_.nodesOf(statement.value)) visit(expression);
    }
  }

 private:
  // A comparison of a variable with a number, perhaps under `not`.
  struct Test {
    Expression variable;
    Form form;
    uint32_t bound;
    bool isNegated;

    bool holdsFor(uint32_t value) const { return compare(form, value, bound) != isNegated; }
  };

  static Expression right(Expression parent) { return syntax::Expressions::right(parent); }

  void visit(Expression expression) {
    const syntax::Node& node = nodes_[expression];
    if (isLeaf(node.form))
      return stack_.push_back(node.form == Form::Number ? Range{node.value, node.value} : Range{});
    if (!isInfix(node.form)) return;
    const Range second = stack_.back();
    stack_.pop_back();
    const Range first = std::exchange(stack_.back(), {});
    if (isLogical(node.form)) {
      inspectLogical(expression);
    } else if (isComparison(node.form)) {
      inspectComparison(expression, first, second);
    } else if (second.isConstant()) {
      stack_.back() = inspectArithmetic(expression, first, second.low);
    }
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
      warn(infix, compare(form, 0, 0) ? kAlwaysTrue : kAlwaysFalse);
    }
    const bool outcome = compare(form, first.low, second.high);
    const bool isFixed = form == Form::Equal ? first.high < second.low || second.high < first.low
                                             : outcome == compare(form, first.high, second.low);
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

  void inspectLogical(Expression infix) {
    const bool isAnd = nodes_[infix].form == Form::And;
    const Expression left = nodes_.left(infix);
    if (isAnd && nodes_[left].form == Form::Or && !hasWarned_) {
      const std::string grouped =
          fmt::format("({}) and {}", nodes_[left].span.in(source_), nodes_[right(infix)].span.in(source_));
      warn(infix, kAndOrMix("'and'", "'or'", quote(grouped)))
          .mend({{nodes_[right(left)].span.before(), "("}, {nodes_[infix].span.after(), ")"}}, kAndFirst);
    }
    const std::optional<Test> first = testOf(left);
    const std::optional<Test> second = first ? testOf(right(infix)) : std::nullopt;
    if (!second || nodes_[first->variable].value != nodes_[second->variable].value) return;
    // The outcome can change only at the two bounds.
    const auto holdsFor = [&](uint32_t value) {
      return isAnd ? first->holdsFor(value) && second->holdsFor(value)
                   : first->holdsFor(value) || second->holdsFor(value);
    };
    for (const uint32_t bound : {first->bound, second->bound}) {
      if (holdsFor(bound - 1) != holdsFor(0) || holdsFor(bound) != holdsFor(0) ||
          holdsFor(bound + 1) != holdsFor(0))
        return;
    }
    warn(infix, (holdsFor(0) ? kAlwaysHolds : kNeverHolds)(quote(nodes_[first->variable].span.in(source_))));
  }

  std::optional<Test> testOf(Expression test) const {
    bool isNegated = false;
    for (test = nodes_.insideBrackets(test); nodes_[test].form == Form::Not; isNegated = !isNegated)
      test = nodes_.insideBrackets(right(test));
    if (!isComparison(nodes_[test].form) || nodes_[nodes_.left(test)].form != Form::Variable ||
        nodes_[right(test)].form != Form::Number)
      return std::nullopt;
    return Test{nodes_.left(test), nodes_[test].form, nodes_[right(test)].value, isNegated};
  }

  // One for each statement.
  Diagnostic& warn(Expression expression, Text text) {
    if (std::exchange(hasWarned_, true)) return ignored_ = {};
    return diagnostics_.warning(nodes_[expression].span, std::move(text));
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::vector<Range> stack_;
  bool hasWarned_ = false;
  Diagnostic ignored_;
};

}  // namespace

void warnOfExpressions(const Program& program, const Source& source, Diagnostics& diagnostics) {
  Inspector(program, source, diagnostics).run();
}

}  // namespace whilec::lang::whilelang
