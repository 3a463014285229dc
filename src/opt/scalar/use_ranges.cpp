// Uses the intervals of range analysis to drop checks, decide comparisons and make divisions cheaper.
#include "opt/analysis/ranges.h"

namespace whilec::opt {
namespace {

class Improver {
 public:
  explicit Improver(Unit& unit) : ranges_(unit), function_(unit.function), builder_(function_) {}

  void run() {
    for (const Block block : function_.blocks.keys()) {
      ranges_.enter(block);
      builder_.enter(block);
      for (const Value value : function_.takeBody(block)) {
        const Instruction instruction = function_[value];
        const bool passes =
            instruction.op == Op::Check && ranges_.intervalIn(block, instruction.args[0]).excludesZero();
        ranges_.step(block, value);
        if (isInteger(instruction.type) && isComputation(instruction.op)) improve(block, value);
        if (!passes) function_.append(block, value);
      }
      if (function_[block].exit == Exit::Branch) decideBranch(block);
    }
  }

 private:
  void decideBranch(Block block) {
    const Interval outcome = ranges_.intervalIn(block, function_[block].condition);
    if (outcome.isEmpty() || !(outcome.excludesZero() || outcome.isPoint())) return;
    function_[block].condition = builder_.integer(outcome.excludesZero() ? 1 : 0);
  }

  void improve(Block block, Value value) {
    const Instruction instruction = function_[value];
    const auto [first, second, third] = instruction.args;
    const Type type = instruction.type;
    if (const Interval own = ranges_.intervalIn(block, value); own.isPoint())
      return function_.replace(value, function_.constant(type, own.low));
    if (!isDivision(instruction.op) && instruction.op != Op::SignExtend &&
        instruction.op != Op::SignExtendByte)
      return;

    const Interval left = ranges_.intervalIn(block, first);
    const Interval right = second ? ranges_.intervalIn(block, second) : left;
    const Type operandType = function_[first].type;
    if (instruction.op == Op::SignExtendByte && left.within(INT8_MIN, INT8_MAX))
      return function_.replace(value, first);
    const auto isNatural = [&](Interval interval) {
      return (isSigned(instruction.op) ? asSigned(interval, operandType) : interval).low >= 0;
    };
    if (instruction.op == Op::SignExtendByte || !isNatural(left) || !isNatural(right)) return;
    if (instruction.op == Op::SignExtend) {
      function_[value].op = Op::ZeroExtend;
      return;
    }

    const Op op = isRemainder(instruction.op) ? Op::UnsignedRem : Op::UnsignedDiv;
    builder_.at(instruction.offset);
    if (isRemainder(instruction.op) && left.high < right.low) {
      function_.replace(value, first);
    } else if (isRemainder(instruction.op) && left.high / 2 < right.low &&
               !(right.isPoint() && std::has_single_bit(static_cast<uint64_t>(right.low)))) {
      const Value reduced = builder_.binary(Op::Sub, first, second);
      function_.replace(value,
                        builder_.select(builder_.compare(Relation::Below, first, second), first, reduced));
    } else if (type == Type::I64 && left.high <= UINT32_MAX && right.high <= UINT32_MAX) {
      const Value dividend = builder_.unary(Op::Truncate, Type::I32, first);
      const Value result = builder_.binary(op, dividend, builder_.unary(Op::Truncate, Type::I32, second));
      function_.replace(value, builder_.unary(Op::ZeroExtend, type, result));
    } else {
      function_[value].op = op;
    }
  }

  Ranges ranges_;
  Function& function_;
  Builder builder_;
};

}  // namespace

void useRanges(Unit& unit) { Improver(unit).run(); }

}  // namespace whilec::opt
