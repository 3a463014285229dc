// Finds fractions that get lost between Pseudo's whole and real numbers, and points that were meant for none.
#include <fmt/format.h>

#include <cmath>

#include "syntax/characters.h"
#include "warnings/averages.h"
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<1> kWholeDivision =
    defineWarning("whole-division",
                  "whole numbers divide without a fraction, even when the result goes into the Reale {name}");
constexpr Message<> kMakeItReal =
    defineMessage("make-it-real", "to keep the fraction, make one operand a Reale");
constexpr Message<1> kLostFraction =
    defineWarning("lost-fraction", "{name} holds only whole numbers, so this value loses its fraction");
constexpr Message<> kDeclareReal =
    defineMessage("declare-real", "to keep the fraction, declare it as a Reale");
constexpr Message<> kWholeAverage = defineWarning(
    "whole-division", "whole numbers divide without a fraction, so this average loses its decimals");
constexpr Message<2> kThousandsPoint =
    defineWarning("thousands-point", "a point begins the decimals, so {number} is only {value}");
constexpr Message<> kLeaveOutPoint =
    defineMessage("leave-out-point", "if it marks the thousands, leave it out");

// `1.000`, `12.500` or `1.250`. Nobody would end a fraction so.
bool looksLikeThousands(std::string_view number) {
  if (number.starts_with('-')) number.remove_prefix(1);
  return number.size() >= 5 && number.size() <= 7 && number.end()[-4] == '.' && syntax::isDigit(number[0]) &&
         number[0] != '0' && (number.ends_with("00") || number.ends_with("50"));
}

void findThousandsPoints(Review& review) {
  const Syntax& syntax = review.syntax;
  for (const syntax::Node& node : syntax.nodes) {
    if (node.form != Form::Number || node.span.length < 5) continue;
    const std::string_view number = node.span.in(syntax.source);
    if (!looksLikeThousands(number)) continue;
    review.diagnostics.warning(node.span, kThousandsPoint(number, fmt::format("{}", syntax.numberOf(node))))
        .mend({node.span.end() - 4, 1}, "", kLeaveOutPoint);
  }
}

class FractionChecker {
 public:
  explicit FractionChecker(Review& review) : review_(review), nodes_(review.syntax.nodes) {}

  void check(uint32_t position) {
    const FlowStep& step = review_.survey[position];
    if (!step.value) return;
    if (nodes_[step.value].type == Type::Integer &&
        (!step.target || nodes_[step.target].type == Type::Integer) && isPrintedAverage(review_, position)) {
      Diagnostic& warning = review_.warn(step.value, kWholeAverage);
      offerReal(warning, step.value);
      if (step.target) warning.note(review_.syntax.symbolOf(step.target).span, kDeclareReal);
    }
    if (step.kind != StepKind::Assign) return;
    const Type type = nodes_[step.target].type;
    if (type == Type::Real) findWholeDivision(step.value, step.target, false);
    if (!isWhole(type) || type == nodes_[step.value].type) return;
    if (review_.constants.checkFit(step.value, type) && hasFraction(step.value)) {
      review_.warn(step.value, kLostFraction(review_.quoted(step.target)))
          .note(review_.syntax.symbolOf(step.target).span, kDeclareReal);
    }
  }

 private:
  double literalAt(Expression value) const {
    return nodes_[value].form == Form::Number ? review_.syntax.numberOf(nodes_[value]) : kUnknown;
  }

  // Assigning is the only way to round a Reale variable, but nobody writes `/ a 2.0` for that.
  bool hasFraction(Expression value) const {
    if (nodes_[value].type != Type::Real || looksLikeThousands(review_.syntax.textOf(value))) return false;
    const double constant = review_.constants.valueOf(value);
    if (!std::isnan(constant)) return constant != std::trunc(constant);
    bool isFractional = false;
    for (const Expression node : nodes_.nodesOf(value)) {
      if (nodes_[node].type != Type::Real) continue;
      const Form form = nodes_[node].form;
      if (form == Form::Variable) return false;
      isFractional |=
          form == Form::Divide || (form == Form::Number && literalAt(node) != std::trunc(literalAt(node)));
    }
    const bool isRounded = nodes_[value].form == Form::Add &&
                           (literalAt(nodes_.left(value)) == 0.5 || literalAt(nodes_.right(value)) == 0.5);
    return isFractional && !isRounded;
  }

  // Within a sum, only a quotient such as `/ 1 n` counts: whole halves and the like are often meant.
  void findWholeDivision(Expression value, Expression target, bool isTerm) {
    const Form form = nodes_[value].form;
    if (isLeaf(form) || form == Form::Remainder || !isNumeric(nodes_[nodes_.left(value)].type)) return;
    const Expression left = nodes_.left(value);
    const Expression right = nodes_.right(value);
    if (form != Form::Divide || nodes_[value].type == Type::Real) {
      isTerm |= form == Form::Add || form == Form::Subtract;
      findWholeDivision(left, target, isTerm);
      return findWholeDivision(right, target, isTerm);
    }
    const double divisor = literalAt(right);
    if (divisor == 0 || divisor == 1 || std::fmod(literalAt(left), divisor) == 0) return;
    if (isTerm && std::isnan(literalAt(left)) && nodes_[left].form != Form::Multiply) return;
    offerReal(review_.warn(value, kWholeDivision(review_.quoted(target))), value);
  }

  void offerReal(Diagnostic& warning, Expression division) const {
    const Expression left = nodes_.left(division);
    const Expression right = nodes_.right(division);
    const syntax::Node& literal = nodes_[nodes_[right].form == Form::Number ? right : left];
    if (literal.form == Form::Number && literal.type == Type::Integer) {
      warning.mend(literal.span.after(), ".0", kMakeItReal);
    } else {
      warning.mend(nodes_[left].span.before(), "* 1.0 ", kMakeItReal);
    }
  }

  Review& review_;
  const syntax::Expressions& nodes_;
};

}  // namespace

void warnOfFractions(Review& review) {
  if (!review.syntax.reals.empty()) findThousandsPoints(review);
  if (review.syntax.language != syntax::Language::Pseudo) return;
  FractionChecker checker(review);
  for (uint32_t step = 0; step < review.survey.size(); ++step) checker.check(step);
}

}  // namespace whilec::warnings
