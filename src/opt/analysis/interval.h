// Interval arithmetic on wrapping integers.
#pragma once

#include "ir/instruction.h"

namespace whilec::opt {

// The numbers from `low` to `high`; there are none if low > high. For an I32 the bounds lie from -2^31 to
// 2^32 - 1, and each number stands for its low 32 bits, so one interval serves both signed and unsigned uses.
struct Interval {
  int64_t low = 0;
  int64_t high = -1;

  bool isEmpty() const { return low > high; }
  bool isPoint() const { return low == high; }
  bool within(int64_t lowest, int64_t highest) const { return low >= lowest && high <= highest; }
  bool excludesZero() const { return low > 0 || high < 0; }
  bool operator==(const Interval&) const = default;
};

Interval everything(ir::Type type);
// The same values read as signed numbers, or a wider interval.
Interval asSigned(Interval interval, ir::Type type);
// Of two intervals for the same value, the one with fewer numbers.
Interval tighter(Interval first, Interval second);
Interval unite(Interval first, Interval second, ir::Type type);

// What `op` gives, as a `type`, on operands of `operandType`.
Interval evaluate(ir::Op op, ir::Type type, ir::Type operandType, Interval left, Interval right);

// The part of `left` that stands in the relation to something in `right`.
Interval narrow(Interval left, ir::Relation relation, Interval right, ir::Type type);

// Moves the bounds that have grown out to the next of a few landmarks, so that loops settle quickly.
Interval widen(Interval old, Interval grown, ir::Type type);

}  // namespace whilec::opt
