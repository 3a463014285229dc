// Finds two assignments that were meant to happen at once: `a := b; b := a`, or `a := b; b := a mod b`.
#include <utility>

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
  if (nodes[value].form < Form::Add || nodes[value].form > Form::Remainder) return {};
  const Expression left = nodes.left(value);
  const Expression right = nodes.right(value);
  if (isSameTree(nodes, left, copy) && isSameTree(nodes, right, original)) return left;
  return isSameTree(nodes, right, copy) && isSameTree(nodes, left, original) ? right : Expression();
}

}  // namespace

void warnOfSwaps(Review& review) {
  const Survey& survey = review.survey;
  const syntax::Expressions& nodes = review.syntax.nodes;
  const syntax::Statement* copying = nullptr;  // the statement before, if it only copies a value
  for (uint32_t here = 0; here < survey.size(); ++here) {
    if (copying != nullptr && (survey.firstJumpTo(here) != kNoStep || survey.loopAt(here))) copying = nullptr;
    if (survey[here].isPart) continue;
    const syntax::Statement& statement = review.syntax.statements[survey[here].statement];
    const syntax::Statement* before = std::exchange(copying, nullptr);
    if (statement.action != Action::Assign || !survey[here].target) continue;
    const syntax::Node& target = nodes[statement.target];
    if (target.form == nodes[statement.value].form && target.type == nodes[statement.value].type)
      copying = &statement;
    if (before == nullptr || !isSameTree(nodes, statement.target, before->value)) continue;
    const Expression use = findStaleUse(nodes, statement.value, before->target, before->value);
    if (!use || isSameTree(nodes, before->target, before->value)) continue;
    review.warn(use, kSameByNow(review.quoted(use), review.quoted(before->value)))
        .note(review.spanOf(before->target), kLostHere(review.quoted(use)));
  }
}

}  // namespace whilec::warnings
