#include "opt/vector/whole_lanes.h"

#include <algorithm>
#include <cmath>

namespace whilec::opt {
namespace {

bool reaches(int64_t number, int bits) {
  return number >= int64_t{1} << bits || number <= -(int64_t{1} << bits);
}

}  // namespace

bool isSmallWhole(const Instruction& constant) {
  constexpr int kBits = 20;
  if (constant.op != Op::Constant) return false;
  if (constant.type != Type::F64) return !reaches(constant.integer(), kBits);
  return std::abs(constant.real()) < (1 << kBits) && constant.real() == std::trunc(constant.real());
}

std::optional<bool> knownComparison(const Function& function, Value value) {
  const Instruction& compare = function[value];
  if (compare.op != Op::Compare || isUnsigned(compare.relation)) return std::nullopt;
  const Instruction& bound = function[compare.args[1]];
  if (bound.op != Op::Constant || bound.type != Type::I64 || !reaches(bound.integer(), kWholeBits + 1))
    return std::nullopt;
  using enum Relation;
  if (!isOrdering(compare.relation)) return compare.relation == NotEqual;
  return (compare.relation == Less || compare.relation == LessEqual) == (bound.integer() > 0);
}

bool fitsWholeLanes(const Function& function, Value value) {
  if (knownComparison(function, value)) return true;
  const Instruction& instruction = function[value];
  const auto isHuge = [&](Value operand) {
    return function.isConstant(operand) && function[operand].type == Type::I64 &&
           reaches(function[operand].integer(), kWholeBits);
  };
  if (std::ranges::any_of(function.operands(value), isHuge)) return false;
  switch (instruction.op) {
    case Op::And:  // only as a remainder by a power of two
      return function.isConstant(instruction.args[1]) &&
             std::has_single_bit(static_cast<uint64_t>(function[instruction.args[1]].integer()) + 1);
    case Op::Or:
    case Op::Xor:
    case Op::RotateRight: return false;
    default: return !isMulHigh(instruction.op);
  }
}

// A double from 2^52 up has its units in its lowest bit, so both conversions are one addition.
Pack realsOfEvenLanes(Lanes& lanes, const Pack& integers, bool isSigned) {
  constexpr int64_t kUpperHalfOf2To52 = 0x4330'0000;
  const Pack raised = isSigned ? lanes.binary(Op::Xor, {integers, lanes.integer(INT32_MIN)}) : integers;
  const Pack large =
      lanes.as(lanes.reals, lanes.binary(Op::Interleave, {raised, lanes.integer(kUpperHalfOf2To52)}));
  return lanes.binary(Op::RealSub, {large, lanes.real(isSigned ? 0x1p52 + 0x1p31 : 0x1p52)});
}

Pack evenLanesOfReals(Lanes& lanes, const Pack& reals) {
  return lanes.as(lanes.integers, lanes.binary(Op::RealAdd, {reals, lanes.real(0x1.8p52)}));
}

Pack wholeQuotient(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool mayBeNegative) {
  const Instruction first = lanes.function[divisor[0]];
  const bool isShared =
      lanes.levelOf(divisor[0]) < lanes.level() || (lanes.layout.parts > 1 && divisor[0] == divisor[1]);
  if (!isShared) return lanes.unary(Op::RealTruncate, lanes.binary(Op::RealDiv, {dividend, divisor}));

  const Pack reciprocal = first.op == Op::Constant ? lanes.real(1 / first.real())
                                                   : lanes.binary(Op::RealDiv, {lanes.real(1), divisor});
  int exponent = 0;
  if (first.op == Op::Constant && std::abs(std::frexp(first.real(), &exponent)) == 0.5)
    return lanes.unary(Op::RealTruncate, lanes.binary(Op::RealMul, {dividend, reciprocal}));
  // Half a unit more keeps the product further from a whole number than its two roundings can move it.
  Pack half = lanes.real(0.5);
  if (mayBeNegative) {
    const Pack sign =
        lanes.binary(Op::And, {lanes.as(lanes.integers, dividend), lanes.pattern(uint64_t{1} << 63U)});
    half = lanes.as(lanes.reals, lanes.binary(Op::Or, {sign, lanes.as(lanes.integers, half)}));
  }
  return lanes.unary(Op::RealTruncate,
                     lanes.binary(Op::RealMul, {lanes.binary(Op::RealAdd, {dividend, half}), reciprocal}));
}

}  // namespace whilec::opt
