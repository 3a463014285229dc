// Checks the names and types of a While program. Operands come before their operator, so this is one loop.
#pragma once

#include "lang/scopes.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {

class Checker {
 public:
  explicit Checker(Syntax& syntax) : syntax_(syntax), nodes_(syntax.nodes), scopes_(syntax) {}

  void run();

 private:
  void checkStatement(const Statement& statement);
  void declare(Expression name);
  void checkAssignment(Expression target, Expression value);
  void checkCondition(Expression condition, std::string_view keyword);
  // The operands have their types already.
  Type typeOf(Expression expression);
  Type resolve(Expression name);
  void checkNumber(Expression number);
  void checkOperands(Expression infix, Type wanted);
  void checkEquality(Expression equality);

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
  StatementId mistyped_;  // the last that had a type error: one is enough for a statement
};

}  // namespace whilec::lang::whilelang
