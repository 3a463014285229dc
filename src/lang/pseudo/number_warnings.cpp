// Points out arithmetic that does not give what it would on paper.
#include <fmt/format.h>

#include <cmath>

#include "lang/pseudo/pseudo.h"
#include "lang/warning_messages.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<> kRealZeroDivisor =
    defineWarning("division-by-zero", "division by zero: the result will be inf or nan");
constexpr Message<3> kWraps =
    defineWarning("constant-wraps", "{number} does not fit the type {type}, so it becomes {result}");
constexpr Message<1> kWholeDivision =
    defineWarning("whole-division",
                  "whole numbers divide without a fraction, even when the result goes into the Reale {name}");
constexpr Message<> kMakeItReal =
    defineMessage("make-it-real", "to keep the fraction, make one operand a Reale");
constexpr Message<1> kLostFraction =
    defineWarning("lost-fraction", "{name} holds only whole numbers, so this value loses its fraction");
constexpr Message<> kDeclareReal =
    defineMessage("declare-real", "to keep the fraction, declare it as a Reale");

class NumberChecker {
 public:
  NumberChecker(const Source& source, const Program& program, Diagnostics& diagnostics)
      : source_(source), program_(program), nodes_(program.expressions), diagnostics_(diagnostics) {}

  void run() {
    for (const Statement& statement : program_.statements) {
      if (!statement.value) continue;
      const double constant = fold(statement.value);
      if (statement.kind == Statement::Kind::Assign) checkAssignment(statement, constant);
    }
  }

 private:
  Type typeOf(Expression value) const { return program_.types[value]; }
  double literalAt(Expression value) const {
    return nodes_[value].form == Form::Number && isNumber(typeOf(value)) ? program_.literal(value).number
                                                                         : NAN;
  }

  // Checks each operator, and gives the value if literals decide it, or else NaN.
  double fold(Expression root) {
    stack_.clear();
    for (const Expression expression : nodes_.nodesOf(root)) {
      if (isLeaf(nodes_[expression].form)) {
        stack_.push_back(literalAt(expression));
        continue;
      }
      const double right = stack_.back();
      stack_.pop_back();
      stack_.back() = apply(expression, stack_.back(), right);
    }
    return stack_.back();
  }

  double apply(Expression operation, double left, double right) {
    const Form form = nodes_[operation].form;
    const Type type = typeOf(operation);
    if (isComparison(form) && std::isnan(left) && !std::isnan(right)) checkComparison(operation, right);
    if (!isNumber(type) || !isNumber(typeOf(nodes_.left(operation)))) return NAN;
    if (isDivision(form) && right == 0) {
      diagnostics_.warning(nodes_[nodes_.right(operation)].span,
                           type == Type::Real ? kRealZeroDivisor : kZeroDivisor);
      return NAN;
    }
    if (std::isnan(left) || std::isnan(right) || type == Type::Character) return NAN;
    const double exact = form == Form::Add        ? left + right
                         : form == Form::Subtract ? left - right
                         : form == Form::Multiply ? left * right
                         : form == Form::Divide   ? left / right
                                                  : std::fmod(left, right);
    if (type == Type::Real) return exact;
    if (fitsInteger(exact)) return std::trunc(exact);
    const auto first = static_cast<int64_t>(left);
    const auto second = static_cast<int64_t>(right);
    const int64_t whole = form == Form::Multiply ? first * second : static_cast<int64_t>(exact);
    diagnostics_.warning(nodes_[operation].span, kWraps(whole, nameOf(type), static_cast<int32_t>(whole)));
    return NAN;
  }

  static bool fitsInteger(double number) { return number > INT32_MIN - 1.0 && number < INT32_MAX + 1.0; }

  void checkComparison(Expression comparison, double limit) {
    const Form relation = nodes_[comparison].form;
    const Expression subject = nodes_.left(comparison);
    if (typeOf(subject) != Type::Integer && typeOf(subject) != Type::Character) return;
    double highest = typeOf(subject) == Type::Character ? INT8_MAX : INT32_MAX;
    double lowest = -highest - 1;
    if (nodes_[subject].form == Form::Remainder) {
      const double divisor = std::abs(literalAt(nodes_.right(subject)));
      if (typeOf(nodes_.left(subject)) == Type::String) {
        lowest = 0;
        highest = 1;
      } else if (divisor > 1) {
        lowest = 1 - divisor;
        highest = divisor - 1;
      }
    }
    std::optional<bool> outcome = flow::outcomeWithin(relation, lowest, highest, limit);
    if (limit != std::trunc(limit) && (relation == Form::Equal || relation == Form::NotEqual))
      outcome = relation == Form::NotEqual;
    if (outcome) diagnostics_.warning(nodes_[comparison].span, *outcome ? kAlwaysTrue : kAlwaysFalse);
  }

  void checkAssignment(const Statement& assignment, double constant) {
    const auto [type, name] = program_.variables[program_.variable(assignment.target)];
    const Span span = nodes_[assignment.value].span;
    if (type == Type::String) return;
    if (type == Type::Real) return findWholeDivision(assignment.value, name, false);
    // A Carattere may be given any byte, as a number from -128 or up to 255.
    if (!std::isnan(constant) &&
        (!fitsInteger(constant) ||
         (type == Type::Character && (constant < INT8_MIN || constant > UINT8_MAX)))) {
      const int32_t whole = fitsInteger(constant) ? static_cast<int32_t>(constant) : INT32_MIN;
      diagnostics_.warning(span, kWraps(fmt::format("{}", constant), nameOf(type),
                                        type == Type::Character ? static_cast<int8_t>(whole) : whole));
    } else if (std::isnan(constant) ? isRealOnlyByLiterals(assignment.value)
                                    : constant != std::trunc(constant)) {
      diagnostics_.warning(span, kLostFraction(quote(name.in(source_)))).note(name, kDeclareReal);
    }
  }

  // Assigning is the only way to round a Reale variable, but nobody writes `/ a 2.0` for that.
  bool isRealOnlyByLiterals(Expression value) const {
    if (typeOf(value) != Type::Real) return false;
    bool hasFraction = false;
    for (const Expression node : nodes_.nodesOf(value)) {
      if (typeOf(node) != Type::Real) continue;
      const Form form = nodes_[node].form;
      if (form == Form::Variable) return false;
      hasFraction |=
          form == Form::Divide || (form == Form::Number && literalAt(node) != std::trunc(literalAt(node)));
    }
    const bool isRounded = nodes_[value].form == Form::Add &&
                           (literalAt(nodes_.left(value)) == 0.5 || literalAt(nodes_.right(value)) == 0.5);
    return hasFraction && !isRounded;
  }

  // Within a sum, only a quotient such as `/ 1 n` counts: whole halves and the like are often meant.
  void findWholeDivision(Expression value, Span name, bool isTerm) {
    const Form form = nodes_[value].form;
    if (isLeaf(form) || form == Form::Remainder || !isNumber(typeOf(nodes_.left(value)))) return;
    const Expression left = nodes_.left(value);
    const Expression right = nodes_.right(value);
    if (form != Form::Divide || typeOf(value) == Type::Real) {
      isTerm |= form == Form::Add || form == Form::Subtract;
      findWholeDivision(left, name, isTerm);
      return findWholeDivision(right, name, isTerm);
    }
    const double divisor = literalAt(right);
    if (divisor == 0 || divisor == 1 || std::fmod(literalAt(left), divisor) == 0) return;
    if (isTerm && std::isnan(literalAt(left)) && nodes_[left].form != Form::Multiply) return;
    Diagnostic& warning = diagnostics_.warning(nodes_[value].span, kWholeDivision(quote(name.in(source_))));
    const Expression literal = std::isnan(divisor) ? left : right;
    if (nodes_[literal].form == Form::Number && typeOf(literal) == Type::Integer) {
      warning.mend(nodes_[literal].span.after(), ".0", kMakeItReal);
    } else {
      warning.mend(nodes_[left].span.before(), "* 1.0 ", kMakeItReal);
    }
  }

  const Source& source_;
  const Program& program_;
  const syntax::Expressions& nodes_;
  Diagnostics& diagnostics_;
  std::vector<double> stack_;
};

}  // namespace

void warnOfNumbers(const Source& source, const Program& program, Diagnostics& diagnostics) {
  NumberChecker(source, program, diagnostics).run();
}

}  // namespace whilec::lang::pseudo
