// The trees of infix expressions, as one array in which every node comes after its operands.
//
// A loop over the array therefore meets operands first, with no recursion. A node's only or right
// operand stands directly before it. A walk from the top may recurse into that one, whose depth the
// nesting limit bounds, but must loop over left operands: a long sum is as deep as it is long.
#pragma once

#include "support/diagnostics.h"
#include "support/index.h"

namespace whilec::syntax {

using Expression = Index<struct ExpressionTag>;

enum class Form : uint8_t {
  // Leaves.
  Invalid,  // stands for what could not be parsed
  Number,
  Truth,
  Variable,
  // One operand.
  Brackets,
  Not,
  Negate,
  Plus,
  // Two operands.
  And,
  Or,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
};

constexpr bool isLeaf(Form form) { return form < Form::Brackets; }
constexpr bool isInfix(Form form) { return form >= Form::And; }
constexpr bool isLogical(Form form) { return form == Form::And || form == Form::Or; }
constexpr bool isComparison(Form form) { return form >= Form::Equal && form <= Form::GreaterEqual; }
constexpr bool isDivision(Form form) { return form >= Form::Divide; }

struct Node {
  Form form = Form::Invalid;
  uint32_t value = 0;  // A leaf's is up to the language. An infix node keeps its left operand here.
  Span span{};         // of the whole expression
};

class Expressions : public Table<Expression, Node> {
 public:
  Expression left(Expression infix) const { return Expression((*this)[infix].value); }
  // The right operand, or the only one.
  static Expression right(Expression parent) { return Expression(parent.number - 1); }

  Expression insideBrackets(Expression expression) const {
    while ((*this)[expression].form == Form::Brackets) expression = right(expression);
    return expression;
  }
  // All the nodes of one expression, operands first.
  IndexRange<Expression> nodesOf(Expression root) const {
    Expression first = root;
    while (!isLeaf((*this)[first].form)) first = isInfix((*this)[first].form) ? left(first) : right(first);
    return {first, Expression(root.number + 1)};
  }

  // The right operand is the last node that was added.
  Expression addInfix(Form form, Expression leftOperand) {
    return add({form, leftOperand.number, (*this)[leftOperand].span.through(end()[-1].span)});
  }
  Expression addPrefix(Form form, Span sign) { return add({form, 0, sign.through(end()[-1].span)}); }
};

}  // namespace whilec::syntax
