#include "interpreter/vectors.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

namespace whilec::interpreter {
namespace {

using ir::Op;
using ir::Type;

// Where the IR allows anything, a value that will show if a pass relies on it.
constexpr int32_t kAnything = 0x5A5A5A5A;

size_t laneCount(Type vector) { return bitsOf(vector) / bitsOf(laneOf(vector)); }

int64_t smallQuotient(uint32_t dividend, uint32_t divisor) {
  constexpr uint32_t kSmall = 1U << 24U;
  return dividend < kSmall && divisor < kSmall && divisor != 0 ? dividend / divisor : kAnything;
}

std::optional<int64_t> computeLane(const Step& step, const int64_t* slots, size_t number) {
  const auto [op, result, operand, relation] = step.computation;
  const auto lane = [&, type = laneOf(operand)](size_t which, size_t at) {
    return laneAt(slots + step.operands[which], type, at);
  };
  const auto first = [&] { return lane(0, number); };
  const auto second = [&] { return lane(1, number); };
  const auto plain = [](int64_t bits) { return static_cast<uint32_t>(bits); };
  const auto count = [&] { return static_cast<size_t>(slots[step.operands[1]]); };
  switch (op) {
    case Op::Splat: return slots[step.operands[0]];
    case Op::LaneNumbers:
      return laneOf(result) == Type::F64 ? std::bit_cast<int64_t>(static_cast<double>(number))
                                         : static_cast<int64_t>(number);
    case Op::Reinterpret: return laneAt(slots + step.operands[0], laneOf(result), number);
    case Op::AndNot: return ~first() & second();
    case Op::SignedMin: return std::min(first(), second());
    case Op::SignedMax: return std::max(first(), second());
    case Op::UnsignedMin: return std::min(plain(first()), plain(second()));
    case Op::UnsignedMax: return std::max(plain(first()), plain(second()));
    case Op::SmallQuotient: return smallQuotient(plain(first()), plain(second()));
    case Op::RealTruncate: return std::bit_cast<int64_t>(std::trunc(std::bit_cast<double>(first())));
    case Op::RealFloor: return std::bit_cast<int64_t>(std::floor(std::bit_cast<double>(first())));
    case Op::CopyEvenLanes: return lane(0, number & ~size_t{1});
    case Op::CopyOddLanes: return lane(0, number | 1U);
    case Op::Interleave: return lane(number % 2, number);
    case Op::ShiftLanes: return number < count() ? lane(0, number + count()) : kAnything;
    default: break;
  }
  if (!isComputation(op)) return std::nullopt;
  const int64_t right = describe(op).operands < 2 ? 0 : isShift(op) ? slots[step.operands[1]] : second();
  if (isDivision(op) && right == 0) return std::nullopt;
  return ir::evaluate({op, laneOf(result), laneOf(operand), relation}, first(), right);
}

// The operations that give a scalar.
std::optional<int64_t> reduce(const Step& step, const int64_t* vector) {
  const Type type = step.computation.operand;
  switch (step.computation.op) {
    case Op::FirstLane: return laneAt(vector, laneOf(type), 0);
    case Op::AnyLane:
      return std::any_of(vector, vector + bitsOf(type) / 64, [](int64_t part) { return part != 0; })
                 ? kAnything
                 : 0;
    default: return std::nullopt;
  }
}

}  // namespace

int64_t laneAt(const int64_t* vector, Type lane, size_t number) {
  return lane == Type::F64 ? vector[number] : static_cast<int32_t>(vector[number / 2] >> number % 2 * 32);
}

void setLane(int64_t* vector, Type lane, size_t number, int64_t bits) {
  if (lane == Type::F64) {
    vector[number] = bits;
    return;
  }
  const size_t shift = number % 2 * 32;
  const uint64_t other = static_cast<uint64_t>(vector[number / 2]) & ~(uint64_t{UINT32_MAX} << shift);
  vector[number / 2] = static_cast<int64_t>(other | withoutSign(Type::I32, bits) << shift);
}

int64_t inEachLane(Type type, int64_t bits) {
  if (!isVector(type) || laneOf(type) == Type::F64) return bits;
  return static_cast<int64_t>(withoutSign(Type::I32, bits) * 0x1'0000'0001U);
}

bool computeVector(const Step& step, int64_t* slots) {
  const auto [op, type, operand, relation] = step.computation;
  int64_t* result = slots + step.result;
  const auto [first, second, third] = step.operands;
  if (!isVector(type)) {
    const std::optional<int64_t> scalar = reduce(step, slots + first);
    *result = scalar.value_or(0);
    return scalar.has_value();
  }
  if (op == Op::Select) {
    for (int i = 0; i < bitsOf(type) / 64; ++i) {
      result[i] = (slots[first + i] & slots[second + i]) | (~slots[first + i] & slots[third + i]);
    }
    return true;
  }
  // A mask has ones all across each lane that was compared.
  const Type shape = op == Op::Compare ? operand : type;
  for (size_t number = 0; number < laneCount(shape); ++number) {
    const std::optional<int64_t> bits = computeLane(step, slots, number);
    if (!bits) return false;
    setLane(result, laneOf(shape), number, op == Op::Compare ? -*bits : *bits);
  }
  return true;
}

}  // namespace whilec::interpreter
