// The walk that turns an infix expression into IR. The language supplies the meaning of each node.
//
// A condition becomes *jumping code*: `and`, `or` and `not` compute nothing, and only choose where
// each comparison branches to. The walk loops over left operands, keeping them on a stack of its own,
// so a chain of any length does not recurse.
#pragma once

#include <utility>
#include <vector>

#include "ir/builder.h"
#include "syntax/expression.h"

namespace whilec::lang {

// Language derives from this class, and provides `branchOnTest(Expression, Block yes, Block no)` for
// the operands of `and`, `or` and `not`.
template <typename Language>
class ConditionLowering {
 protected:
  using Expression = syntax::Expression;
  using Form = syntax::Form;

  ConditionLowering(const syntax::Expressions& expressions, ir::Function& function)
      : expressions_(expressions), builder_(function) {}

  // Ends the current block.
  void branchOn(Expression condition, ir::Block yes, ir::Block no) {
    const size_t outer = postponed_.size();
    for (;;) {
      const Form form = formOf(condition);
      if (form == Form::Not) std::swap(yes, no);
      if (form == Form::Not || form == Form::Brackets) {
        condition = right(condition);
      } else if (isLogical(form)) {
        const ir::Block undecided = addBlockForRight(form);
        postponed_.push_back({right(condition), undecided, yes, no});
        (form == Form::And ? yes : no) = undecided;
        condition = left(condition);
      } else {
        break;
      }
    }
    language().branchOnTest(condition, yes, no);
    for (; postponed_.size() > outer; postponed_.pop_back()) {
      const Postponed test = postponed_.back();
      builder_.enter(test.start);
      branchOn(test.condition, test.yes, test.no);
    }
  }

  Language& language() { return static_cast<Language&>(*this); }
  Form formOf(Expression expression) const { return expressions_[expression].form; }
  Expression left(Expression infix) const { return expressions_.left(infix); }
  static Expression right(Expression parent) { return syntax::Expressions::right(parent); }
  ir::Block addBlockForRight(Form form) {
    return builder_.addBlock(form == Form::And ? "and_right" : "or_right");
  }

  const syntax::Expressions& expressions_;
  ir::Builder builder_;

 private:
  // The right side of an `and` or `or`, which runs in a block of its own.
  struct Postponed {
    Expression condition;
    ir::Block start;
    ir::Block yes;
    ir::Block no;
  };

  std::vector<Postponed> postponed_;
};

// For a language in which all values have one type, and a condition is a value too.
// A truth is an I32 that is 0 or 1. Language derives from this class, and provides:
//   Value leaf(Node)
//   Value negate(Value)                                   if it has a prefix minus
//   Value arithmetic(Expression, Value left, Value right)
//   Relation relationOf(Form)
//   Value toTruth(Value), fromTruth(Value)
template <typename Language>
class ExpressionLowering : public ConditionLowering<Language> {
  using Base = ConditionLowering<Language>;

 public:
  void branchOnTest(syntax::Expression test, ir::Block yes, ir::Block no) {
    builder_.branch(truthOf(test), yes, no);
  }

 protected:
  using Expression = syntax::Expression;
  using Form = syntax::Form;
  using Base::branchOn;
  using Base::builder_;
  using Base::expressions_;

  ExpressionLowering(const syntax::Expressions& expressions, ir::Function& function)
      : Base(expressions, function) {}

  ir::Value valueOf(Expression expression) {
    const size_t outer = chain_.size();
    for (; isInfix(formOf(expression)) && !isLogical(formOf(expression)); expression = left(expression)) {
      chain_.push_back(expression);
    }
    ir::Value value = valueOfOperand(expression);
    for (; chain_.size() > outer; chain_.pop_back()) {
      const Expression infix = chain_.back();
      const ir::Value operand = valueOf(right(infix));
      value = isComparison(formOf(infix)) ? language().fromTruth(compare(infix, value, operand))
                                          : language().arithmetic(infix, value, operand);
    }
    return value;
  }

 private:
  using Base::addBlockForRight;
  using Base::formOf;
  using Base::language;
  using Base::left;
  using Base::right;

  ir::Value compare(Expression infix, ir::Value first, ir::Value second) {
    return builder_.compare(Language::relationOf(formOf(infix)), first, second);
  }

  ir::Value valueOfOperand(Expression operand) {
    const Form form = formOf(operand);
    if (isLeaf(form)) return language().leaf(expressions_[operand]);
    if (form == Form::Not || isLogical(form)) return language().fromTruth(truthOf(operand));
    const ir::Value inner = valueOf(right(operand));
    if constexpr (requires { language().negate(inner); }) {
      if (form == Form::Negate) return language().negate(inner);
    }
    return inner;
  }

  ir::Value truthOf(Expression expression) {
    expression = expressions_.insideBrackets(expression);
    const Form form = formOf(expression);
    if (isLogical(form)) return truthOfLogical(expression);
    if (form == Form::Not) return builder_.binary(ir::Op::Xor, truthOf(right(expression)), 1);
    if (!isComparison(form)) return language().toTruth(valueOf(expression));
    const ir::Value first = valueOf(left(expression));
    return compare(expression, first, valueOf(right(expression)));
  }

  ir::Value truthOfLogical(Expression logical) {
    const bool isAnd = formOf(logical) == Form::And;
    const ir::Block undecided = addBlockForRight(formOf(logical));
    const ir::Block decided = builder_.addBlock(isAnd ? "and_false" : "or_true");
    const ir::Block join = builder_.addBlock(isAnd ? "and_end" : "or_end");
    branchOn(left(logical), isAnd ? undecided : decided, isAnd ? decided : undecided);
    builder_.enter(undecided);
    builder_.jump(join, truthOf(right(logical)));
    builder_.enter(decided);
    builder_.jump(join, builder_.integer(isAnd ? 0 : 1));
    builder_.enter(join);
    return builder_.addParameter(join, ir::Type::I32);
  }

  std::vector<Expression> chain_;
};

}  // namespace whilec::lang
