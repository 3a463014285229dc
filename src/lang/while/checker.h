// Checks the names and types of a While program. Operands come before their operator, so this is one loop.
#pragma once

#include "lang/scopes.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {

constexpr Message<1> kDeclaredTwice = defineMessage("declared-twice", "{name} is declared twice");

class Checker {
 public:
  explicit Checker(Syntax& syntax) : syntax_(syntax), nodes_(syntax.nodes), scopes_(syntax) {}

  void run();

 private:
  void checkStatement(Statement& statement);
  void declare(const Statement& declaration);
  void checkExpression(Expression root);
  void checkPrintable(Expression value, std::string_view word);
  void checkAssignment(Expression target, Expression value);
  void checkCondition(Expression condition, std::string_view keyword);
  // The operands have their types already.
  Type typeOf(Expression expression);
  Type resolve(Expression name);
  void checkNumber(Expression number);
  void checkOperands(Expression infix, Type wanted);
  void checkEquality(Expression equality);

  // The extensions' rules.
  Type typeOfArms(Expression arms);
  Type typeOfTernary(Expression ternary);
  void checkFor(const Statement& loop);
  Type typeOfIncrement(Expression increment);
  void declareLabels();
  void checkJump(Statement& jump);
  void refuseLabel(Expression name);
  void noteChange(Expression target);
  void checkArraySize(const Statement& declaration);
  Type typeOfElement(Expression element);
  void refuseWholeArrays();
  bool isStringOperation(Expression infix) const;
  Type typeOfStringOperation(Expression infix);

  // Of a sign or word that makes a number of its one operand.
  Type typeOfCall(Expression call, Type parameter);
  void checkOperand(Expression node, Expression operand, std::string_view word, Type wanted);
  bool isWrong(Expression expression, Type wanted) const;
  void report(Cause cause, Expression node, Expression place, Text text);
  std::string quoted(Expression expression) const { return quote(syntax_.textOf(expression)); }
  std::string_view typeName(Expression expression) const {
    return syntax_.spellings.of(nodes_[expression].type);
  }

  Syntax& syntax_;
  syntax::Expressions& nodes_;
  Scopes scopes_;
  StatementId current_;
  uint64_t elements_ = 0;                 // in all arrays
  Table<SymbolId, StatementId> changes_;  // of each constant, the one statement that sets it
  StatementId mistyped_;                  // the last that had a type error: one is enough for a statement
};

}  // namespace whilec::lang::whilelang
