// The lowering of expressions, for a language in which a condition is a value too.
#pragma once

#include <vector>

#include "lang/lowering.h"

namespace whilec::lang {

// A truth is an I32 that is 0 or 1. Derived provides:
//   Value operand(Expression)                             for all that is not infix, bracketed or `not`
//   Value arithmetic(Expression, Value left, Value right)
//   Relation relationOf(Form)
//   Value toTruth(Value), fromTruth(Value)
template <typename Derived>
class ExpressionLowering : public ControlLowering<Derived> {
  using Base = ControlLowering<Derived>;

 public:
  void branchOnTest(Expression test, ir::Block yes, ir::Block no) { builder_.branch(truthOf(test), yes, no); }

 protected:
  using Base::Base;
  using Base::branchOn;
  using Base::builder_;
  using Base::formOf;
  using Base::left;
  using Base::nodes_;
  using Base::right;

  ir::Value valueOf(Expression expression) {
    const size_t outer = chain_.size();
    for (; needsBothSides(formOf(expression)); expression = left(expression)) chain_.push_back(expression);
    ir::Value value = valueOfOperand(expression);
    for (; chain_.size() > outer; chain_.pop_back()) {
      const Expression infix = chain_.back();
      const ir::Value operand = valueOf(right(infix));
      value = isComparison(formOf(infix)) ? derived().fromTruth(compare(infix, value, operand))
                                          : derived().arithmetic(infix, value, operand);
    }
    return value;
  }

 private:
  using Base::addBlockForRight;
  using Base::derived;

  static bool needsBothSides(Form form) { return form >= Form::Equal && form < Form::Element; }

  ir::Value compare(Expression infix, ir::Value first, ir::Value second) {
    return builder_.compare(Derived::relationOf(formOf(infix)), first, second);
  }

  ir::Value valueOfOperand(Expression operand) {
    const Form form = formOf(operand);
    if (form == Form::Not || isLogical(form)) return derived().fromTruth(truthOf(operand));
    return form == Form::Brackets ? valueOf(right(operand)) : derived().operand(operand);
  }

  ir::Value truthOf(Expression expression) {
    expression = nodes_.insideBrackets(expression);
    const Form form = formOf(expression);
    if (isLogical(form)) return truthOfLogical(expression);
    if (form == Form::Not) return builder_.binary(ir::Op::Xor, truthOf(right(expression)), 1);
    if (!isComparison(form)) return derived().toTruth(valueOf(expression));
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
