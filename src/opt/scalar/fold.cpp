#include "opt/scalar/fold.h"

#include <cmath>
#include <optional>

namespace whilec::opt {
namespace {

using namespace ir;  // NOLINT(google-build-using-namespace)

template <typename Number>
bool holds(Relation relation, Number left, Number right) {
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

bool compare(Relation relation, const Instruction& left, const Instruction& right) {
  if (left.type == Type::F64) return holds(relation, left.real(), right.real());
  if (isUnsigned(relation)) return holds(relation, unsignedBits(left), unsignedBits(right));
  return holds(relation, left.integer(), right.integer());
}

// The result's low bits are right for either width.
std::optional<uint64_t> foldIntegers(Op op, const Instruction& left, const Instruction& right) {
  const uint64_t first = unsignedBits(left);
  const uint64_t second = unsignedBits(right);
  const auto width = static_cast<unsigned>(bitsOf(left.type));
  const __int128 signedFirst = left.integer();
  if (isDivision(op) && second == 0) return std::nullopt;
  switch (op) {
    case Op::Add: return first + second;
    case Op::Sub: return first - second;
    case Op::Mul: return first * second;
    case Op::UnsignedDiv: return first / second;
    case Op::UnsignedRem: return first % second;
    case Op::SignedDiv: return static_cast<uint64_t>(signedFirst / right.integer());
    case Op::SignedRem: return static_cast<uint64_t>(signedFirst % right.integer());
    case Op::UnsignedMulHigh:
      return static_cast<uint64_t>(static_cast<unsigned __int128>(first) * second >> width);
    case Op::SignedMulHigh: return static_cast<uint64_t>(signedFirst * right.integer() >> width);
    case Op::And: return first & second;
    case Op::Or: return first | second;
    case Op::Xor: return first ^ second;
    case Op::ShiftLeft: return first << second;
    case Op::ShiftRight: return first >> second;
    case Op::ShiftRightSigned: return static_cast<uint64_t>(left.integer() >> second);
    default: return first >> second | first << (width - second) % width;
  }
}

int64_t wholePart(double real, Type type) {
  const double limit = type == Type::I32 ? 0x1p31 : 0x1p63;
  return static_cast<int64_t>(std::abs(real) < limit ? real : -limit);
}

}  // namespace

Value fold(Function& function, const Instruction& instruction) {
  const Op op = instruction.op;
  if (!isComputation(op) || op == Op::Select || !function.isConstant(instruction.args[0])) return {};
  const Instruction left = function[instruction.args[0]];
  const Instruction right = function[instruction.args[describe(op).operands - 1U]];
  if (right.op != Op::Constant || isVector(left.type)) return {};

  const auto integer = [&](auto bits) {
    return function.constant(instruction.type, static_cast<int64_t>(bits));
  };
  const auto real = [&](double number) { return integer(std::bit_cast<int64_t>(number)); };
  switch (op) {
    case Op::RealAdd: return real(left.real() + right.real());
    case Op::RealSub: return real(left.real() - right.real());
    case Op::RealMul: return real(left.real() * right.real());
    case Op::RealDiv: return real(left.real() / right.real());
    case Op::RealNegate: return real(-left.real());
    case Op::RealAbs: return real(std::abs(left.real()));
    case Op::ZeroExtend: return integer(unsignedBits(left));
    case Op::SignExtend:
    case Op::Truncate: return integer(left.integer());
    case Op::SignExtendByte: return integer(static_cast<int8_t>(left.integer()));
    case Op::IntegerToReal: return real(static_cast<double>(left.integer()));
    case Op::RealToInteger: return integer(wholePart(left.real(), instruction.type));
    case Op::TestBit:
      return integer(unsignedBits(right) < 32 ? unsignedBits(left) >> unsignedBits(right) & 1U : 0);
    case Op::Compare: return integer(compare(instruction.relation, left, right));
    default: {
      const std::optional<uint64_t> bits = foldIntegers(op, left, right);
      return bits ? integer(*bits) : Value();
    }
  }
}

}  // namespace whilec::opt
