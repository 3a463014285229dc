#include "opt/scalar/fold.h"

#include <cmath>

#include "ir/evaluate.h"

namespace whilec::opt {

ir::Value fold(ir::Function& function, const ir::Instruction& instruction) {
  const ir::Op op = instruction.op;
  if (!isComputation(op) || op == ir::Op::Select || !function.isConstant(instruction.args[0])) return {};
  const ir::Instruction& left = function[instruction.args[0]];
  const ir::Instruction& right = function[instruction.args[describe(op).operands - 1U]];
  if (right.op != ir::Op::Constant || isVector(left.type)) return {};
  if (isDivision(op) && right.integer() == 0) return {};
  const ir::Computation computation{op, instruction.type, left.type, instruction.relation};
  return function.constant(instruction.type, evaluate(computation, left.integer(), right.integer()));
}

bool isWholeConstant(const ir::Instruction& instruction) {
  return instruction.op == ir::Op::Constant && instruction.type == ir::Type::F64 &&
         std::abs(instruction.real()) <= kLargestExact &&
         instruction.real() == std::trunc(instruction.real());
}

}  // namespace whilec::opt
