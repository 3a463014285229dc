#include "opt/analysis/interval.h"

#include <algorithm>

namespace whilec::opt {
namespace {

using ir::Op;
using ir::Relation;
using ir::Type;
using Int128 = __int128;

constexpr int64_t kModulus = int64_t{1} << 32U;

// An unsigned I64 with its top bit set has no interval: then the result has a negative bound.
Interval asUnsigned(Interval interval, Type type) {
  if (interval.low >= 0 || type == Type::I64) return interval;
  return interval.high < 0 ? Interval{interval.low + kModulus, interval.high + kModulus}
                           : Interval{0, UINT32_MAX};
}

Interval wrapped(Int128 low, Int128 high, Type type) {
  const bool fits = type == Type::I64 ? low >= INT64_MIN && high <= INT64_MAX
                                      : low >= INT32_MIN && high <= UINT32_MAX && high - low < kModulus;
  return fits ? Interval{static_cast<int64_t>(low), static_cast<int64_t>(high)} : everything(type);
}

Interval product(Interval left, Interval right, Type type) {
  const auto [low, high] = std::minmax({Int128{left.low} * right.low, Int128{left.low} * right.high,
                                        Int128{left.high} * right.low, Int128{left.high} * right.high});
  return wrapped(low, high, type);
}

Interval evaluateUnsigned(Op op, Type type, Interval left, Interval right) {
  if (op == Op::And && (left.low >= 0 || right.low >= 0)) {
    return {0, std::min(left.low >= 0 ? left.high : INT64_MAX, right.low >= 0 ? right.high : INT64_MAX)};
  }
  if (left.low < 0 || right.low < 0) return everything(type);
  switch (op) {
    case Op::UnsignedDiv:
      return {left.low / std::max<int64_t>(right.high, 1), left.high / std::max<int64_t>(right.low, 1)};
    case Op::UnsignedRem: return {0, std::min(left.high, std::max<int64_t>(right.high - 1, 0))};
    case Op::ShiftRight: return {left.low >> right.low, left.high >> right.low};
    default:
      return wrapped(0, (Int128{1} << std::bit_width(static_cast<uint64_t>(left.high | right.high))) - 1,
                     type);
  }
}

Interval evaluateSigned(Op op, Type type, Interval left, Interval right) {
  if (op == Op::ShiftRightSigned) return {left.low >> right.low, left.high >> right.low};
  if (op == Op::SignedDiv) {
    if (right.low < 0) return everything(type);
    const int64_t least = std::max<int64_t>(right.low, 1);
    return {std::min<int64_t>(left.low / least, 0), std::max<int64_t>(left.high / least, 0)};
  }
  const int64_t largest =
      std::max({right.high > 0 ? right.high - 1 : 0, right.low < 0 ? -(right.low + 1) : 0});
  return {std::clamp<int64_t>(left.low, -largest, 0), std::clamp<int64_t>(left.high, 0, largest)};
}

Interval without(Interval interval, int64_t number) {
  if (interval.isPoint() && interval.low == number) return {};
  if (interval.low == number) ++interval.low;
  if (interval.high == number) --interval.high;
  return interval;
}

Interval narrowInView(Interval left, Relation relation, Interval right) {
  switch (relation) {
    case Relation::Equal: return {std::max(left.low, right.low), std::min(left.high, right.high)};
    case Relation::NotEqual: return right.isPoint() ? without(left, right.low) : left;
    case Relation::Less:
    case Relation::Below:
      return right.high == INT64_MIN ? Interval() : Interval{left.low, std::min(left.high, right.high - 1)};
    case Relation::Greater:
    case Relation::Above:
      return right.low == INT64_MAX ? Interval() : Interval{std::max(left.low, right.low + 1), left.high};
    case Relation::LessEqual:
    case Relation::BelowEqual: return {left.low, std::min(left.high, right.high)};
    default: return {std::max(left.low, right.low), left.high};
  }
}

uint64_t widthOf(Interval interval) {
  return static_cast<uint64_t>(interval.high) - static_cast<uint64_t>(interval.low);
}

}  // namespace

Interval tighter(Interval first, Interval second) {
  if (first.isEmpty() || second.isEmpty()) return {};
  return widthOf(second) < widthOf(first) ? second : first;
}

Interval everything(Type type) {
  return type == Type::I32 ? Interval{0, UINT32_MAX} : Interval{INT64_MIN, INT64_MAX};
}

Interval asSigned(Interval interval, Type type) {
  if (interval.high <= INT32_MAX || type == Type::I64) return interval;
  return interval.low > INT32_MAX ? Interval{interval.low - kModulus, interval.high - kModulus}
                                  : Interval{INT32_MIN, INT32_MAX};
}

Interval unite(Interval first, Interval second, Type type) {
  if (first.isEmpty() || second.isEmpty()) return first.isEmpty() ? second : first;
  return wrapped(std::min(first.low, second.low), std::max(first.high, second.high), type);
}

Interval evaluate(Op op, Type type, Type operandType, Interval left, Interval right) {
  if (left.isEmpty() || right.isEmpty()) return {};
  switch (op) {
    case Op::Add: return wrapped(Int128{left.low} + right.low, Int128{left.high} + right.high, type);
    case Op::Sub: return wrapped(Int128{left.low} - right.high, Int128{left.high} - right.low, type);
    case Op::Mul: return product(left, right, type);
    case Op::ShiftLeft:
      return right.low < 63 ? product(left, {int64_t{1} << right.low, int64_t{1} << right.low}, type)
                            : everything(type);
    case Op::UnsignedDiv:
    case Op::UnsignedRem:
    case Op::ShiftRight:
    case Op::And:
    case Op::Or:
    case Op::Xor: return evaluateUnsigned(op, type, asUnsigned(left, type), asUnsigned(right, type));
    case Op::SignedDiv:
    case Op::SignedRem:
    case Op::ShiftRightSigned: return evaluateSigned(op, type, asSigned(left, type), asSigned(right, type));
    case Op::ZeroExtend: return asUnsigned(left, operandType);
    case Op::SignExtend: return asSigned(left, operandType);
    case Op::Truncate: return wrapped(left.low, left.high, type);
    case Op::SignExtendByte: return left.within(INT8_MIN, INT8_MAX) ? left : Interval{INT8_MIN, INT8_MAX};
    default: return everything(type);
  }
}

Interval narrow(Interval left, Relation relation, Interval right, Type type) {
  if (left.isEmpty() || right.isEmpty()) return {};
  const auto signedView = [&] { return narrowInView(asSigned(left, type), relation, asSigned(right, type)); };
  if (type == Type::I64) {
    if (!isUnsigned(relation)) return signedView();
    const bool boundsAbove = relation == Relation::Below || relation == Relation::BelowEqual;
    if (right.low < 0 || (left.low < 0 && !boundsAbove)) return left;
    return narrowInView({std::max<int64_t>(left.low, 0), left.high}, relation, right);
  }
  const auto unsignedView = [&] {
    return narrowInView(asUnsigned(left, type), relation, asUnsigned(right, type));
  };
  if (!isOrdering(relation)) return tighter(left, tighter(unsignedView(), signedView()));
  return tighter(left, isSigned(relation) ? signedView() : unsignedView());
}

Interval widen(Interval old, Interval grown, Type type) {
  if (old.isEmpty()) return grown;
  // One short of the top is where `i < n` leaves a counter, so that i + 1 cannot wrap.
  constexpr int64_t kExact = int64_t{1} << 53U;
  using Marks = std::array<int64_t, 4>;
  const Marks above = type == Type::I32 ? Marks{INT32_MAX - 1, INT32_MAX, UINT32_MAX - 1, UINT32_MAX}
                                        : Marks{UINT32_MAX, kExact, INT64_MAX - 1, INT64_MAX};
  const Marks below =
      type == Type::I32 ? Marks{1, 0, INT32_MIN + 1, INT32_MIN} : Marks{1, 0, -kExact, INT64_MIN};
  if (grown.high > old.high)
    grown.high = *std::ranges::find_if(above, [&](int64_t mark) { return mark >= grown.high; });
  if (grown.low < old.low)
    grown.low = *std::ranges::find_if(below, [&](int64_t mark) { return mark <= grown.low; });
  return wrapped(grown.low, grown.high, type);
}

}  // namespace whilec::opt
