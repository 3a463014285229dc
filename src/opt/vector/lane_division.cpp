#include "opt/vector/lane_division.h"

#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

// A double holds any quotient of 32-bit numbers so closely that its whole part is exact.
Pack quotientByDoubles(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool isSigned) {
  const auto ofEvenLanes = [&](const Pack& left, const Pack& right) {
    const Pack top = realsOfEvenLanes(lanes, left, isSigned);
    const Pack exact = lanes.binary(Op::RealDiv, {top, realsOfEvenLanes(lanes, right, isSigned)});
    return evenLanesOfReals(lanes, lanes.unary(Op::RealTruncate, exact));
  };
  const auto oddLanes = [&](const Pack& pack) {
    return lanes.isUniform(pack) ? pack : lanes.unary(Op::CopyOddLanes, pack);
  };
  const Pack even = ofEvenLanes(dividend, divisor);
  if (lanes.layout.paired) return lanes.unary(Op::CopyEvenLanes, even);
  const Pack left = oddLanes(dividend);
  return lanes.binary(Op::Interleave,
                      {even, lanes.unary(Op::CopyEvenLanes, ofEvenLanes(left, oddLanes(divisor)))});
}

// Floats are three times as quick, and are exact below 2^24, where most programs stay.
Pack quotientBySize(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool isSigned,
                    const Mask& active) {
  constexpr int64_t kLargestSmall = (1 << 24) - 1;
  Builder& builder = lanes.builder;
  const Pack sizes = lanes.joinParts(Op::Or, lanes.keep({active, lanes.binary(Op::Or, {dividend, divisor})}));
  const Block small = builder.addBlock("small_lanes");
  const Block large = builder.addBlock("large_lanes");
  const Block done = builder.addBlock("lanes_divided");
  builder.branch(lanes.any(lanes.compare(Relation::Above, {sizes, lanes.integer(kLargestSmall)})), large,
                 small);
  const auto finish = [&](const Pack& quotient) {
    builder.jump(done, std::span(quotient).first(lanes.layout.parts));
  };
  lanes.continueIn(small);
  finish(lanes.binary(Op::SmallQuotient, {dividend, divisor}));
  lanes.continueIn(large);
  finish(quotientByDoubles(lanes, dividend, divisor, isSigned));
  lanes.continueIn(done);
  return lanes.eachPart({}, [&](int) { return builder.addParameter(done, lanes.integers); });
}

// Barrett's method: the reciprocal (2^32 - 1) / divisor gives a quotient that is at most one too small.
Division divideByReciprocal(Lanes& lanes, const Pack& dividend, const Pack& divisor) {
  const Instruction first = lanes.function[divisor[0]];
  const Value shared = first.op == Op::Splat ? lanes.safeDivisor(first.args[0]) : Value();
  const Pack reciprocal =
      shared ? lanes.splat(lanes.scalar(Op::UnsignedDiv, Type::I32, lanes.builder.integer(-1), shared))
             : quotientByDoubles(lanes, lanes.integer(-1), divisor, false);
  const Pack estimate = lanes.binary(Op::UnsignedMulHigh, {dividend, reciprocal});
  const Pack rest = lanes.binary(Op::Sub, {dividend, lanes.binary(Op::Mul, {estimate, divisor})});
  const Mask tooSmall = lanes.compare(Relation::AboveEqual, {rest, divisor});
  return {lanes.binary(Op::Sub, {estimate, lanes.plain(tooSmall)}),
          lanes.binary(Op::UnsignedMin, {rest, lanes.binary(Op::Sub, {rest, divisor})})};
}

// Changes the sign in the lanes where `sign` is -1.
Pack withSign(Lanes& lanes, const Pack& number, const Pack& sign) {
  return lanes.binary(Op::Sub, {lanes.binary(Op::Xor, {number, sign}), sign});
}

Pack sizeOf(Lanes& lanes, const Pack& number) {
  const Instruction first = lanes.function[number[0]];
  if (first.op != Op::Splat)
    return lanes.binary(Op::SignedMax, {number, lanes.binary(Op::Sub, {lanes.integer(0), number})});
  const Value sign = lanes.scalar(Op::ShiftRightSigned, Type::I32, first.args[0], lanes.builder.integer(31));
  return lanes.splat(
      lanes.scalar(Op::Sub, Type::I32, lanes.scalar(Op::Xor, Type::I32, first.args[0], sign), sign));
}

}  // namespace

Division divideLanes(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool isSigned,
                     const Mask& active) {
  const auto from = [&](const Pack& quotient) {
    return Division{quotient, lanes.binary(Op::Sub, {dividend, lanes.binary(Op::Mul, {quotient, divisor})})};
  };
  const Instruction first = lanes.function[divisor[0]];
  if (first.op == Op::Constant && (first.integer() > 1 || first.integer() < -1))  // for the `divide` pass
    return from(lanes.binary(isSigned ? Op::SignedDiv : Op::UnsignedDiv, {dividend, divisor}));

  if (lanes.isUniform(divisor) || lanes.levelOf(divisor[0]) < lanes.level()) {
    if (!isSigned) return divideByReciprocal(lanes, dividend, divisor);
    const Pack size = sizeOf(lanes, dividend);
    const Division sizes = divideByReciprocal(lanes, size, sizeOf(lanes, divisor));
    const Pack sign = lanes.shift(Op::ShiftRightSigned, dividend, 31);
    const Pack signs = lanes.binary(Op::Xor, {sign, lanes.shift(Op::ShiftRightSigned, divisor, 31)});
    return {withSign(lanes, sizes.quotient, signs), withSign(lanes, sizes.remainder, sign)};
  }
  return from(lanes.layout.paired ? quotientByDoubles(lanes, dividend, divisor, isSigned)
                                  : quotientBySize(lanes, dividend, divisor, isSigned, active));
}

}  // namespace whilec::opt
