#include "warnings/bounds.h"

#include <numeric>
#include <utility>

namespace whilec::warnings {
namespace {

constexpr int kLongestPeriod = 400;  // that of leap years

}  // namespace

using syntax::Expression;
using syntax::Form;

std::optional<Bound> boundOf(const syntax::Syntax& syntax, const Constants& constants, Expression test) {
  const syntax::Expressions& nodes = syntax.nodes;
  Bound bound;
  for (test = nodes.insideBrackets(test); nodes[test].form == Form::Not; bound.isNegated = !bound.isNegated)
    test = nodes.insideBrackets(nodes.right(test));
  Expression subject = test;
  if (isComparison(nodes[test].form)) {
    bound.relation = nodes[test].form;
    subject = nodes.insideBrackets(nodes.left(test));
    Expression limit = nodes.insideBrackets(nodes.right(test));
    const bool isPair = nodes[subject].form == Form::Variable && nodes[limit].form == Form::Variable;
    bound.isMirrored =
        isPair ? nodes[subject].value > nodes[limit].value : !std::isnan(constants.valueOf(subject));
    if (bound.isMirrored) std::swap(subject, limit);
    if (isPair) bound.other = syntax::SymbolId(nodes[limit].value);
    if (!isPair) bound.limit = constants.valueOf(limit);
  }
  // Pseudo keeps the fraction of a real remainder.
  if (nodes[subject].form == Form::Remainder &&
      (isWhole(nodes[nodes.left(subject)].type) ? isWhole(nodes[subject].type)
                                                : syntax.language == syntax::Language::Basic)) {
    bound.modulus = std::trunc(constants.valueOf(nodes.right(subject)));
    if (!(bound.modulus >= 1 && bound.modulus <= kLongestPeriod)) return std::nullopt;
    subject = nodes.insideBrackets(nodes.left(subject));
  }
  bound.variable = subject;
  bound.symbol = syntax::SymbolId(nodes[subject].value);
  if (nodes[subject].form != Form::Variable || std::isnan(bound.limit) || bound.symbol == bound.other)
    return std::nullopt;
  return bound;
}

// The limits and 0 part the numbers into stretches, within which only the remainders differ.
std::vector<double> samplesFor(const syntax::Syntax& syntax, const std::vector<Bound>& bounds) {
  if (bounds.front().other) return {-1, 0, 1};
  int period = 1;
  std::vector<double> limits{0};
  for (const Bound& bound : bounds) {
    if (bound.modulus == 0) limits.push_back(bound.limit);
    if (bound.modulus > 0) period = std::lcm(period, static_cast<int>(bound.modulus));
    if (period > kLongestPeriod) return {};
  }
  const syntax::Type type = syntax.nodes[bounds.front().variable].type;
  std::vector<double> samples;
  for (const double limit : limits) {
    if (type == syntax::Type::Real)
      samples.insert(samples.end(),
                     {std::nextafter(limit, -HUGE_VAL), limit, std::nextafter(limit, HUGE_VAL)});
    for (int offset = -period; offset <= period; ++offset) {
      if (rangeOf(type).contains(std::floor(limit) + offset)) samples.push_back(std::floor(limit) + offset);
    }
  }
  return samples;
}

}  // namespace whilec::warnings
