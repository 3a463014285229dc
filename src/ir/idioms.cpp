#include "ir/idioms.h"

#include "ir/evaluate.h"

namespace whilec::ir {

std::optional<DivisibilityTest> asDivisibilityTest(const Function& function, const Instruction& compare) {
  constexpr int64_t kLargestPlainFactor = 1000;  // An inverse fills most of the word.
  const auto definition = [&](Value value) { return function[function.resolve(value)]; };
  const auto takesConstant = [&](const Instruction& instruction, Op op) {
    return instruction.op == op && definition(instruction.args[1]).op == Op::Constant;
  };
  const bool isOpposite = compare.relation == Relation::Above;
  if (!takesConstant(compare, Op::Compare) || (compare.relation != Relation::BelowEqual && !isOpposite))
    return {};
  Instruction product = definition(compare.args[0]);
  for (const Op step : {Op::RotateRight, Op::Add}) {
    if (takesConstant(product, step)) product = definition(product.args[0]);
  }
  if (!isInteger(product.type) || !takesConstant(product, Op::Mul)) return {};
  const int64_t factor = definition(product.args[1]).integer();
  if (factor >= -kLargestPlainFactor && factor <= kLargestPlainFactor) return {};
  const double share = static_cast<double>(withoutSign(product.type, definition(compare.args[1]).integer())) /
                       static_cast<double>(withoutSign(product.type, -1));
  return DivisibilityTest{product.args[0], isOpposite ? 1 - share : share};
}

}  // namespace whilec::ir
