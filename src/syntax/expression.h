// The trees of expressions, as one array in which every node comes after its operands.
//
// A loop over the array therefore meets operands first, with no recursion. A node's only or right
// operand stands directly before it. A walk from the top may recurse into that one, whose depth the
// nesting limit bounds, but must loop over left operands: a long sum is as deep as it is long.
#pragma once

#include "support/diagnostics.h"
#include "support/index.h"

namespace whilec::syntax {

using Expression = Index<struct ExpressionTag>;

// Unknown is the type of what has an error already, and fits everywhere.
enum class Type : uint8_t { Unknown, Boolean, Natural, Integer, Real, Character, String, Time };
constexpr size_t kTypeCount = static_cast<size_t>(Type::Time) + 1;

enum class Form : uint8_t {
  // Leaves, and what their `value` is.
  Invalid,   // stands for what could not be parsed
  Number,    // of a Real, a place in Syntax::reals; of any other type, its 32 bits
  Truth,     // 0 or 1
  Text,      // a place in Syntax::texts
  Name,      // a Name. The checker makes it a Variable, if it is declared.
  Variable,  // a SymbolId; arrays and labels are here too
  // One operand.
  Brackets,
  Not,
  Negate,
  Plus,
  Increment,  // x++
  Decrement,
  Length,  // length(s)
  Hour,
  Minute,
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
  Power,
  ShiftLeft,
  ShiftRight,
  Element,  // a[i]
  Choose,   // c ? a : b is Choose(c, Arms(a, b))
  Arms,
};
constexpr size_t kFormCount = static_cast<size_t>(Form::Arms) + 1;

constexpr bool isLeaf(Form form) { return form < Form::Brackets; }
constexpr bool isInfix(Form form) { return form >= Form::And; }
constexpr bool isLogical(Form form) { return form == Form::And || form == Form::Or; }
constexpr bool isComparison(Form form) { return form >= Form::Equal && form <= Form::GreaterEqual; }
constexpr bool isDivision(Form form) { return form == Form::Divide || form == Form::Remainder; }

// Whether a comparison of two numbers holds.
constexpr bool holds(Form relation, double left, double right) {
  switch (relation) {
    case Form::Equal: return left == right;
    case Form::NotEqual: return left != right;
    case Form::Less: return left < right;
    case Form::LessEqual: return left <= right;
    case Form::Greater: return left > right;
    default: return left >= right;
  }
}

struct Node {
  Form form = Form::Invalid;
  Type type = Type::Unknown;  // The parser gives it to literals and declared names, the checker to the rest.
  uint32_t value = 0;         // An infix node keeps its left operand here.
  Span span{};                // of the whole expression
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
};

}  // namespace whilec::syntax
