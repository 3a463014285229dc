// The extension `power`: `a ** b`. Its operands are checked as those of `*` are.
//
// It is worked out by *square and multiply*: the base is squared once for each bit of the exponent, and the
// result takes it as a factor where that bit is 1. So it needs at most 32 rounds.
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {

// power = operand "**" operand, where the second operand may be a power again
Expression Parser::power(Expression base) {
  const auto level = nest(syntax::Nested::RightOperands);
  accept(Kind::Power);
  operand();
  return binary(Form::Power, base);
}

ir::Value Lowering::power(ir::Value base, ir::Value exponent) {
  using ir::Op;
  const ir::Value one = builder_.integer(1);
  if (builder_.function().isConstant(exponent)) {
    ir::Value result = one;
    for (auto bits = static_cast<uint32_t>(builder_.function()[exponent].integer()); bits != 0; bits /= 2) {
      if (bits % 2 == 1) result = result == one ? base : builder_.binary(Op::Mul, result, base);
      if (bits > 1) base = builder_.binary(Op::Mul, base, base);
    }
    return result;
  }
  const ir::Block head = builder_.addBlock("power_test");
  const ir::Block body = builder_.addBlock("power_body");
  const ir::Block end = builder_.addBlock("power_end");
  builder_.jump(head, std::array{one, base, exponent});
  builder_.enter(head);
  const ir::Value result = builder_.addParameter(head, ir::Type::I32);
  const ir::Value square = builder_.addParameter(head, ir::Type::I32);
  const ir::Value bits = builder_.addParameter(head, ir::Type::I32);
  builder_.branch(builder_.compare(ir::Relation::NotEqual, bits, builder_.integer(0)), body, end);

  builder_.enter(body);
  const ir::Value factor = builder_.select(builder_.binary(Op::And, bits, 1), square, one);
  builder_.jump(head,
                std::array{builder_.binary(Op::Mul, result, factor), builder_.binary(Op::Mul, square, square),
                           builder_.binary(Op::ShiftRight, bits, 1)});
  builder_.enter(end);
  return result;
}

}  // namespace whilec::lang::whilelang
