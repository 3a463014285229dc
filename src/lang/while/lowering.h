// Turns a checked While program into IR. Its loops and `if`s are lang/lowering.h's.
#pragma once

#include "lang/expression_lowering.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {

class Lowering : public ExpressionLowering<Lowering> {
 public:
  Lowering(const Syntax& syntax, const Options& options, ir::Function& function);

  using ExpressionLowering::lowerStatements;
  void lowerStatement(const Statement& statement);
  ir::Value operand(Expression expression);
  ir::Value arithmetic(Expression infix, ir::Value left, ir::Value right);
  static ir::Relation relationOf(Form form);
  static ir::Value toTruth(ir::Value boolean) { return boolean; }
  static ir::Value fromTruth(ir::Value truth) { return truth; }

 private:
  ir::Variable variableOf(Expression name) const { return variables_[symbolOf(name)]; }
  void declare(const Statement& declaration);
  void assign(const Statement& statement);
  ir::Value read(Expression target);
  void write(Expression value);
  ir::Value divide(Expression infix, ir::Value left, ir::Value right);

  // The extensions'.
  ir::Value ternary(Expression ternary);
  void forLoop(const Statement& loop);
  void repeat();
  void until(const Statement& closer);
  ir::Value increment(Expression increment);
  ir::Value power(ir::Value base, ir::Value exponent);
  ir::Value shift(Form form, ir::Value bits, ir::Value count);
  ir::Block blockOf(Expression label);
  void label(const Statement& label);
  void jump(const Statement& jump);
  ir::Value positionOf(Expression element);
  ir::Value lengthOf(Expression literal);
  ir::Value partOfTime(Expression call);

  ir::Routine readNumber_;
  ir::Routine writeNumber_;
  ir::Routine readBoolean_;
  ir::Routine writeBoolean_;
  Table<SymbolId, ir::Variable> variables_;
  Table<SymbolId, ir::Block> labels_;
};

}  // namespace whilec::lang::whilelang
