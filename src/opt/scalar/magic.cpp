#include "opt/scalar/magic.h"

#include "opt/edit.h"

namespace whilec::opt {
namespace {

using Unsigned128 = unsigned __int128;

int laneBits(Type type) { return type == Type::I64 ? 64 : 32; }

// n / divisor is (n * factor) >> shift for every n below 2^bits.
struct Reciprocal {
  Unsigned128 factor;
  int shift;
};

// Rounds 2^shift / divisor up, with the smallest shift from `least` at which the error stays too small to
// show.
Reciprocal roundedUp(uint64_t divisor, int bits, int least) {
  Unsigned128 quotient = (Unsigned128{1} << least) / divisor;
  Unsigned128 remainder = (Unsigned128{1} << least) % divisor;
  int shift = least;
  for (; divisor - remainder > Unsigned128{1} << (shift - bits); ++shift) {
    quotient = quotient * 2 + (remainder * 2 >= divisor ? 1 : 0);
    remainder = remainder * 2 % divisor;
  }
  return {quotient + 1, shift};
}

}  // namespace

uint64_t inverseOf(uint64_t odd) {
  uint64_t inverse = odd;  // right in 3 bits, and each of Newton's steps doubles that
  for (int step = 0; step < 5; ++step) inverse *= 2 - odd * inverse;
  return inverse;
}

Value unsignedQuotient(Builder& builder, Value dividend, uint64_t divisor) {
  const Type type = builder.function()[dividend].type;
  const int width = laneBits(type);
  if (std::has_single_bit(divisor))
    return builder.binary(Op::ShiftRight, dividend, std::countr_zero(divisor));
  const auto [factor, shift] = roundedUp(divisor, width, width);
  const bool factorFits = factor >> width == 0;

  if (type == Type::I32 && builder.function().target.wideIntegers) {
    // A factor of 33 bits gives way to one rounded down, applied to n + 1 (Robison, 2005).
    Value wide = builder.unary(Op::ZeroExtend, Type::I64, dividend);
    if (!factorFits) wide = builder.binary(Op::Add, wide, 1);
    const Value product =
        builder.binary(Op::Mul, wide, static_cast<int64_t>(factorFits ? factor : (factor - 1) / 2));
    return builder.unary(Op::Truncate, type,
                         builder.binary(Op::ShiftRight, product, factorFits ? shift : shift - 1));
  }
  const Value high = builder.binary(Op::UnsignedMulHigh, dividend, static_cast<int64_t>(factor));
  if (factorFits) return builder.binary(Op::ShiftRight, high, shift - width);
  // The factor's top bit adds n itself. Halving first keeps the sum from overflowing.
  const Value half = builder.binary(Op::ShiftRight, builder.binary(Op::Sub, dividend, high), 1);
  return builder.binary(Op::ShiftRight, builder.binary(Op::Add, half, high), shift - width - 1);
}

Value signedQuotient(Builder& builder, Value dividend, int64_t divisor) {
  Function& function = builder.function();
  const Type type = function[dividend].type;
  const int width = laneBits(type);
  const uint64_t size = divisor < 0 ? 0 - static_cast<uint64_t>(divisor) : static_cast<uint64_t>(divisor);
  // Shifts round down, so a negative dividend needs a correction: `sign` is -1 for those, else 0.
  const Value sign = builder.binary(Op::ShiftRightSigned, dividend, width - 1);
  if (std::has_single_bit(size)) {
    const int exponent = std::countr_zero(size);
    Value biased;
    if (exponent == 1 || isVector(type)) {
      const Value bias = builder.binary(Op::ShiftRight, exponent == 1 ? dividend : sign, width - exponent);
      biased = builder.binary(Op::Add, dividend, bias);
    } else {  // a step shorter, since the sum and the test run side by side
      const Value raised = builder.binary(Op::Add, dividend, static_cast<int64_t>(size - 1));
      biased = builder.select(builder.compare(Relation::Less, dividend, function.constant(type, 0)), raised,
                              dividend);
    }
    const Value quotient = builder.binary(Op::ShiftRightSigned, biased, exponent);
    return divisor > 0 ? quotient : builder.binary(Op::Sub, function.constant(type, 0), quotient);
  }

  const auto [factor, shift] = roundedUp(size, width - 1, width);
  Value floor;
  if (type == Type::I32 && function.target.wideIntegers) {
    const Value product = builder.binary(Op::Mul, builder.unary(Op::SignExtend, Type::I64, dividend),
                                         static_cast<int64_t>(factor));
    floor = builder.unary(Op::Truncate, type, builder.binary(Op::ShiftRightSigned, product, shift));
  } else {
    Value high = builder.binary(Op::SignedMulHigh, dividend, static_cast<int64_t>(factor));
    if (factor >> (width - 1) != 0)
      high = builder.binary(Op::Add, high, dividend);  // it was read as negative
    floor = builder.binary(Op::ShiftRightSigned, high, shift - width);
  }
  return divisor > 0 ? builder.binary(Op::Sub, floor, sign) : builder.binary(Op::Sub, sign, floor);
}

}  // namespace whilec::opt
