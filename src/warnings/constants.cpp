#include "warnings/constants.h"

#include <fmt/format.h>

#include <algorithm>

#include "support/warning.h"

namespace whilec::warnings {
namespace {

constexpr Message<> kZeroDivisor =
    defineWarning("division-by-zero", "division by zero: the program will stop with an error here");
constexpr Message<> kRealZeroDivisor =
    defineWarning("division-by-zero", "division by zero: the result will be inf or nan");
constexpr Message<> kFractionalDivisor = defineWarning(
    "division-by-zero",
    "'%' drops the fraction of its divisor, which leaves 0: the program will stop with an error here");
constexpr Message<2> kDroppedFraction =
    defineWarning("lost-fraction", "'%' drops the fraction, so {number} counts as {whole}");
constexpr Message<2> kWrapsDown =
    defineWarning("constant-wraps", "{expression} would be negative, so it wraps round to {value}");
constexpr Message<3> kWrapsUp =
    defineWarning("constant-wraps", "{expression} would be above {limit}, so it wraps round to {value}");
constexpr Message<3> kDoesNotFit =
    defineWarning("constant-wraps", "{number} does not fit the type {type}, so it becomes {result}");

}  // namespace

using syntax::Expression;
using syntax::Form;
using syntax::Type;

double Constants::valueOfOperation(Expression expression) const {
  const syntax::Node& node = nodes_[expression];

  if (node.form == Form::Brackets || node.form == Form::Plus) return valueOf(nodes_.right(expression));
  if (node.form == Form::Negate) return -valueOf(nodes_.right(expression));
  if (folded_.empty() || folded_.back().first < expression) return kUnknown;
  const auto found = std::partition_point(
      folded_.begin(), folded_.end(), [expression](const auto& entry) { return entry.first < expression; });
  return found->first == expression ? found->second : kUnknown;
}

void Constants::add(Expression infix) {
  if (const double value = fold(infix); !std::isnan(value)) folded_.emplace_back(infix, value);
}

double Constants::fold(Expression infix) const {
  const Form form = nodes_[infix].form;
  const Type type = nodes_[infix].type;
  const double right = valueOf(nodes_.right(infix));
  if (std::isnan(right) || nodes_[nodes_.left(infix)].type == Type::String) return kUnknown;
  if (isDivision(form) && !checkDivisor(infix, right)) return kUnknown;
  const double left = valueOf(nodes_.left(infix));
  if (std::isnan(left) || type == Type::Character) return kUnknown;
  const double exact = form == Form::Add                             ? left + right
                       : form == Form::Subtract                      ? left - right
                       : form == Form::Multiply                      ? left * right
                       : form == Form::Divide                        ? left / right
                       : syntax_.language == syntax::Language::Basic ? std::fmod(std::trunc(left), right)
                                                                     : std::fmod(left, right);
  if (type == Type::Real) return exact;
  if (rangeOf(type).contains(std::trunc(exact))) return std::trunc(exact);
  reportWrap(infix, static_cast<int64_t>(left), static_cast<int64_t>(right));
  return kUnknown;
}

bool Constants::checkDivisor(Expression division, double divisor) const {
  const Span span = nodes_[nodes_.insideBrackets(nodes_.right(division))].span;
  const bool isBasic = syntax_.language == syntax::Language::Basic;
  const double size = std::abs(divisor);
  if (size == 0) {
    diagnostics_.warning(span,
                         nodes_[division].type == Type::Real && !isBasic ? kRealZeroDivisor : kZeroDivisor);
  } else if (isBasic && nodes_[division].form == Form::Remainder && size != std::trunc(size)) {
    diagnostics_.warning(
        span, size < 1 ? Text(kFractionalDivisor)
                       : kDroppedFraction(fmt::format("{}", size), fmt::format("{}", std::trunc(size))));
  } else {
    return true;
  }
  return false;
}

// The only quotient that wraps is that of the lowest Intero and -1.
void Constants::reportWrap(Expression infix, int64_t left, int64_t right) const {
  const syntax::Node& node = nodes_[infix];
  const uint64_t exact = node.form == Form::Add        ? left + right
                         : node.form == Form::Subtract ? left - right
                                                       : static_cast<uint64_t>(left) * right;
  const auto bits = static_cast<uint32_t>(exact);
  const std::string text = quote(syntax_.textOf(infix));
  diagnostics_.warning(node.span, node.type == Type::Integer    ? kDoesNotFit(static_cast<int64_t>(exact),
                                                                              syntax_.spellings.of(node.type),
                                                                              static_cast<int32_t>(bits))
                                  : node.form == Form::Subtract ? kWrapsDown(text, bits)
                                                                : kWrapsUp(text, UINT32_MAX, bits));
}

bool Constants::checkFit(Expression value, Type type) const {
  const double constant = valueOf(value);
  const bool fitsInteger = rangeOf(Type::Integer).contains(std::trunc(constant));
  // A Carattere may be given any byte, as a number from -128 or up to 255.
  if (std::isnan(constant) ||
      (type == Type::Character ? ValueRange{INT8_MIN, UINT8_MAX}.contains(constant) : fitsInteger))
    return true;
  const int32_t whole = fitsInteger ? static_cast<int32_t>(constant) : INT32_MIN;
  diagnostics_.warning(nodes_[value].span,
                       kDoesNotFit(fmt::format("{}", constant), syntax_.spellings.of(type),
                                   type == Type::Character ? static_cast<int8_t>(whole) : whole));
  return false;
}

}  // namespace whilec::warnings
