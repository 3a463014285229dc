// Finds two tests of one variable that, joined, cannot depend on it, such as `x != 1 or x != 2`.
#include <algorithm>
#include <cmath>

#include "lang/flow/checks.h"
#include "support/warning.h"

namespace whilec::lang::flow {
namespace {

using syntax::Form;

constexpr Message<1> kOneAlwaysHolds =
    defineWarning("constant-comparison",
                  "whatever {name} is, one of these two tests holds, so together they are always true");
constexpr Message<1> kNeverBoth =
    defineWarning("constant-comparison",
                  "no value of {name} passes both of these tests, so together they are always false");

// A variable compared with a literal.
struct Bound {
  Form relation;
  Expression variable;
  double limit;
  bool isMirrored;
  bool isNegated;

  bool admits(double value) const {
    return (isMirrored ? holds(relation, limit, value) : holds(relation, value, limit)) != isNegated;
  }
};

std::optional<Bound> boundOf(const Flow& flow, Expression test) {
  const syntax::Expressions& nodes = flow.expressions;
  bool isNegated = false;
  for (test = nodes.insideBrackets(test); nodes[test].form == Form::Not; isNegated = !isNegated)
    test = nodes.insideBrackets(nodes.right(test));
  if (!isComparison(nodes[test].form)) return std::nullopt;
  Expression variable = nodes.left(test);
  Expression literal = nodes.right(test);
  const bool isMirrored = nodes[variable].form == Form::Number;
  if (isMirrored) std::swap(variable, literal);
  if (nodes[variable].form != Form::Variable || nodes[literal].form != Form::Number) return std::nullopt;
  const double limit = flow.numberOf(nodes[literal]);
  if (std::isnan(limit)) return std::nullopt;
  return Bound{nodes[test].form, variable, limit, isMirrored, isNegated};
}

void checkPair(Context& context, Expression link) {
  const syntax::Expressions& nodes = context.flow.expressions;
  const Form form = nodes[link].form;
  Expression before = nodes.left(link);
  if (nodes[before].form == form) before = nodes.right(before);
  const std::optional<Bound> first = boundOf(context.flow, before);
  const std::optional<Bound> second = boundOf(context.flow, nodes.right(link));
  if (!first || !second || nodes[first->variable].value != nodes[second->variable].value) return;

  // The two limits part the numbers into five stretches, and one value speaks for each.
  const bool isOr = form == Form::Or;
  for (const double value :
       {-HUGE_VAL, first->limit, (first->limit + second->limit) / 2, second->limit, HUGE_VAL}) {
    if (first->admits(value) != isOr && second->admits(value) != isOr) return;
  }
  context.diagnostics.warning(nodes[before].span.through(nodes[link].span),
                              (isOr ? kOneAlwaysHolds : kNeverBoth)(context.nameAt(first->variable)));
}

}  // namespace

void warnOfConditions(Context& context) {
  const syntax::Expressions& nodes = context.flow.expressions;
  for (const Step& step : context.flow.steps) {
    if (!step.value) continue;
    const Form form = nodes[nodes.insideBrackets(step.value)].form;
    if (!isLogical(form) && form != Form::Not) continue;
    for (const Expression node : nodes.nodesOf(step.value)) {
      if (isLogical(nodes[node].form)) checkPair(context, node);
    }
  }
}

}  // namespace whilec::lang::flow
