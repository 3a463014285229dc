// What each scalar computation gives, as the processor works it out. Constant folding and the
// interpreter both ask here.
//
// A value is 64 bits, as in a Constant: a double's own, or an integer with its sign extended.
#pragma once

#include <bit>
#include <cstdint>

#include "ir/instruction.h"

namespace whilec::ir {

struct Computation {
  Op op = Op::Add;
  Type result = Type::I32;
  Type operand = Type::I32;  // the first one's
  Relation relation = Relation::Equal;
};

constexpr uint64_t withoutSign(Type type, int64_t bits) {
  return type == Type::I32 ? static_cast<uint32_t>(bits) : static_cast<uint64_t>(bits);
}

// The low bits of a result, as a value of the type.
constexpr int64_t wrapped(Type type, uint64_t bits) {
  return type == Type::I32 ? static_cast<int32_t>(bits) : static_cast<int64_t>(bits);
}

template <typename Number>
constexpr bool isRelated(Relation relation, Number left, Number right) {
  switch (relation) {
    case Relation::Equal: return left == right;
    case Relation::NotEqual: return left != right;
    case Relation::Less:
    case Relation::Below: return left < right;
    case Relation::Greater:
    case Relation::Above: return left > right;
    case Relation::LessEqual:
    case Relation::BelowEqual: return left <= right;
    default: return left >= right;
  }
}

// For any computation but Select. A divisor must not be zero; with one operand, `right` is not read.
[[gnu::always_inline]] inline int64_t evaluate(Computation computation, int64_t left, int64_t right) {
  const auto [op, result, operand, relation] = computation;
  const auto plain = [type = operand](int64_t bits) { return withoutSign(type, bits); };
  const auto integer = [type = result](auto bits) { return wrapped(type, static_cast<uint64_t>(bits)); };
  const auto real = [](int64_t bits) { return std::bit_cast<double>(bits); };
  const auto bits = [](double number) { return std::bit_cast<int64_t>(number); };
  const auto width = [type = operand] { return type == Type::I32 ? 32 : 64; };
  switch (op) {
    case Op::Add: return integer(plain(left) + plain(right));
    case Op::Sub: return integer(plain(left) - plain(right));
    case Op::Mul: return integer(plain(left) * plain(right));
    case Op::UnsignedDiv: return integer(plain(left) / plain(right));
    case Op::UnsignedRem: return integer(plain(left) % plain(right));
    case Op::SignedDiv: return right == -1 ? integer(-plain(left)) : left / right;
    case Op::SignedRem: return right == -1 ? 0 : left % right;
    case Op::UnsignedMulHigh:
      return integer(static_cast<unsigned __int128>(plain(left)) * plain(right) >> width());
    case Op::SignedMulHigh: return integer(static_cast<__int128>(left) * right >> width());
    case Op::And: return left & right;
    case Op::Or: return left | right;
    case Op::Xor: return left ^ right;
    case Op::ShiftLeftBy: return plain(right) < 32 ? integer(plain(left) << right) : 0;
    case Op::ShiftRightBy: return plain(right) < 32 ? integer(plain(left) >> right) : 0;
    case Op::ShiftLeft: return integer(plain(left) << right);
    case Op::ShiftRight: return integer(plain(left) >> right);
    case Op::ShiftRightSigned: return left >> right;
    case Op::RotateRight: return integer(plain(left) >> right | plain(left) << (width() - right) % width());
    case Op::RealAdd: return bits(real(left) + real(right));
    case Op::RealSub: return bits(real(left) - real(right));
    case Op::RealMul: return bits(real(left) * real(right));
    case Op::RealDiv: return bits(real(left) / real(right));
    case Op::RealNegate: return left ^ INT64_MIN;
    case Op::RealAbs: return left & INT64_MAX;
    case Op::ZeroExtend: return integer(plain(left));
    case Op::SignExtend:
    case Op::Truncate: return integer(left);
    case Op::SignExtendByte: return static_cast<int8_t>(left);
    case Op::IntegerToReal: return bits(static_cast<double>(left));
    case Op::RealToInteger: {
      const double limit = result == Type::I32 ? 0x1p31 : 0x1p63;
      return static_cast<int64_t>(real(left & INT64_MAX) < limit ? real(left) : -limit);
    }
    case Op::TestBit: return static_cast<uint64_t>(right) < 32 ? left >> right & 1 : 0;
    case Op::Compare:
      if (operand == Type::F64) return isRelated(relation, real(left), real(right));
      if (isUnsigned(relation)) return isRelated(relation, plain(left), plain(right));
      return isRelated(relation, left, right);
    default: __builtin_trap();
  }
}

}  // namespace whilec::ir
