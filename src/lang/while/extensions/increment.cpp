// The extension `increment`: `x++` and `x--` are expressions that change a number variable.
#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {

// increment = name ("++" | "--")
Expression Parser::increment(Expression variable) {
  const Form form = advance().kind == Kind::Increment ? Form::Increment : Form::Decrement;
  return unary(form, syntax_.nodes[variable].span);
}

Type Checker::typeOfIncrement(Expression increment) {
  noteChange(nodes_.right(increment));
  return typeOfCall(increment, Type::Natural);
}

ir::Value Lowering::increment(Expression increment) {
  const ir::Variable variable = variableOf(right(increment));
  const ir::Value before = builder_.get(variable);
  const ir::Value after =
      builder_.binary(formOf(increment) == Form::Increment ? ir::Op::Add : ir::Op::Sub, before, 1);
  builder_.set(variable, after);
  return syntax_.incrementGivesNew ? after : before;
}

}  // namespace whilec::lang::whilelang
