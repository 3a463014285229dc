// The extension `ternary`: `(c ? a : b)` works out only the value that it chooses.
#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<4> kUnlikeArms =
    defineMessage("operand-type",
                  "'?' chooses between two values of one type, but {left} has the type {left_type} and "
                  "{right} has the type {right_type}");

}  // namespace

// ternary = expression "?" expression ":" expression, in brackets unless the form is `open`
Expression Parser::ternary(Expression condition) {
  const auto level = nest(syntax::Nested::RightOperands);
  accept(Kind::Question);
  const Expression first = expression();
  expect(Kind::Colon, kExpectedToken);
  expression();
  binary(Form::Arms, first);
  return binary(Form::Choose, condition);
}

Type Checker::typeOfArms(Expression arms) {
  const Expression first = nodes_.left(arms);
  const Expression second = nodes_.right(arms);
  if (!isWrong(second, nodes_[first].type)) return nodes_[first].type;
  report(Cause::Misuse, arms, second,
         kUnlikeArms(quoted(first), typeName(first), quoted(second), typeName(second)));
  return Type::Unknown;
}

Type Checker::typeOfTernary(Expression ternary) {
  checkCondition(nodes_.left(ternary), "?");
  return nodes_[nodes_.right(ternary)].type;
}

// Each arm hands its value to the block where they meet, as an argument.
ir::Value Lowering::ternary(Expression ternary) {
  const Expression arms = right(ternary);
  const ir::Block yes = builder_.addBlock("choice_first");
  const ir::Block no = builder_.addBlock("choice_second");
  const ir::Block end = builder_.addBlock("choice_end");
  branchOn(left(ternary), yes, no);
  builder_.enter(yes);
  builder_.jump(end, valueOf(left(arms)));
  builder_.enter(no);
  builder_.jump(end, valueOf(right(arms)));
  builder_.enter(end);
  return builder_.addParameter(end, ir::Type::I32);
}

}  // namespace whilec::lang::whilelang
