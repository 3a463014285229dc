// Finds two assignments that were meant to happen at once: `a := b; b := a`, or `a := b; b := a mod b`.
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<2> kSameByNow = defineWarning("failed-swap",
                                                "{first} has just been given the value of {second}, so here "
                                                "they are equal: keep its old value in a third "
                                                "variable");
constexpr Message<1> kLostHere = defineMessage("lost-here", "the old value of {name} is lost here");

bool isSameTree(const syntax::Expressions& nodes, Expression first, Expression second) {
  const IndexRange<Expression> all = nodes.nodesOf(first);
  Expression twin = nodes.nodesOf(second).first;
  for (const Expression node : all) {
    if (twin > second || nodes[node].form != nodes[twin].form) return false;
    if (isLeaf(nodes[node].form) && nodes[node].value != nodes[twin].value) return false;
    ++twin.number;
  }
  return twin > second;
}

// Where the value stands for `copy`, if it is that alone, or one operation on it and its original.
Expression findStaleUse(const syntax::Expressions& nodes, Expression value, Expression copy,
                        Expression original) {
  value = nodes.insideBrackets(value);
  if (isSameTree(nodes, value, copy)) return value;
  if (!isArithmetic(nodes[value].form)) return {};
  const Expression left = nodes.left(value);
  const Expression right = nodes.right(value);
  if (isSameTree(nodes, left, copy) && isSameTree(nodes, right, original)) return left;
  return isSameTree(nodes, right, copy) && isSameTree(nodes, left, original) ? right : Expression();
}

// The assignment that always directly follows the step, if there is one.
const syntax::Statement* assignmentAfter(const Review& review, uint32_t step) {
  const Survey& survey = review.survey;
  do {
    if (++step == survey.size() || survey.firstJumpTo(step) != kNoStep || survey.loopAt(step)) return nullptr;
  } while (survey[step].isPart);
  const syntax::Statement& statement = review.syntax.statements[survey[step].statement];
  return statement.action == Action::Assign && survey[step].target ? &statement : nullptr;
}

void checkCopy(Review& review, uint32_t step) {
  const syntax::Expressions& nodes = review.syntax.nodes;
  const syntax::Statement& first = review.syntax.statements[review.survey[step].statement];
  const syntax::Statement* second = assignmentAfter(review, step);
  if (first.action != Action::Assign || second == nullptr || !isSameTree(nodes, second->target, first.value))
    return;
  const syntax::Node& copy = nodes[first.target];
  if (copy.form != nodes[first.value].form || copy.type != nodes[first.value].type) return;
  const Expression use = findStaleUse(nodes, second->value, first.target, first.value);
  if (!use || isSameTree(nodes, first.target, first.value)) return;
  review.warn(use, kSameByNow(review.quoted(use), review.quoted(first.value)))
      .note(copy.span, kLostHere(review.quoted(use)));
}

}  // namespace

void warnOfSwaps(Review& review) {
  for (const uint32_t step : review.survey.copies()) checkCopy(review, step);
}

}  // namespace whilec::warnings
