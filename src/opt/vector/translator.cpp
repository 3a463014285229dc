#include "opt/vector/translator.h"

#include <algorithm>
#include <cmath>

#include "opt/vector/whole_lanes.h"

namespace whilec::opt {

Value Translator::scalar(Value value) {
  value = plan.nest.resolve(value);
  return plan.nest.isInvariant(value) ? value : known_.at(value).scalar;
}

Pack Translator::spread(Value scalar) {
  const Instruction instruction = function_[scalar];
  if (instruction.type != Type::I64) return lanes.splat(scalar);
  const bool isConstant = instruction.op == Op::Constant;
  const Pack reals = isConstant ? lanes.real(static_cast<double>(instruction.integer()))
                                : lanes.splat(lanes.scalar(Op::IntegerToReal, Type::F64, scalar));
  if (!isConstant || std::abs(function_[reals[0]].real()) >= std::ldexp(1, kWholeBits))
    faults.limit(reals, kWholeBits, lanes.all());
  return reals;
}

Pack Translator::pack(Value value) {
  value = plan.nest.resolve(value);
  Translated& forms = known_[value];
  if (forms.pack[0]) return forms.pack;
  if (forms.scalar || plan.nest.isInvariant(value)) return forms.pack = spread(scalar(value));
  return lanes.keep({forms.mask, lanes.integer(1)});
}

Mask Translator::mask(Value condition) {
  condition = plan.nest.resolve(condition);
  Translated& forms = known_[condition];
  if (forms.mask.bits[0]) return forms.mask;
  if (function_.isConstant(condition)) return lanes.isConstant(condition, 0) ? lanes.none() : lanes.all();
  return lanes.compare(Relation::NotEqual, {pack(condition), lanes.integer(0)});
}

bool Translator::isTruth(Value value) {
  value = plan.nest.resolve(value);
  return lanes.isConstant(value, 0) || lanes.isConstant(value, 1) || function_[value].op == Op::Compare ||
         (knows(value) && known_[value].mask.bits[0]);
}

void Translator::translate(Value value, const Mask& active) {
  const Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  lanes.builder.at(instruction.offset);
  if (instruction.op == Op::Check) return faults.mark(Hazard::Check, lanes.both({active, !mask(first)}));
  if (!plan.varying.contains(value)) return translateUniform(value);
  if (instruction.op == Op::StoreElement) return memory.store(value, active, pack(third));
  if (isLoad(instruction.op)) return bind(value, memory.load(value));

  const auto truth = [&](const Mask& holds) { known_[value] = {.mask = holds}; };
  if (instruction.op == Op::Compare) return truth(compare(value, active));
  if (instruction.type == Type::I32 && (instruction.op == Op::And || instruction.op == Op::Or) &&
      isTruth(first) && isTruth(second)) {
    const Mask left = mask(first);
    return truth(instruction.op == Op::And ? lanes.both({left, mask(second)})
                                           : lanes.either({left, mask(second)}));
  }
  if (instruction.op == Op::Select && !extremeOf(plan.nest, value)) {
    const Mask condition = mask(first);
    if (instruction.type == Type::I32 && isTruth(second) && isTruth(third)) {
      const Mask yes = lanes.both({condition, mask(second)});
      return truth(lanes.either({yes, lanes.both({!condition, mask(third)})}));
    }
    const Pack yes = pack(second);
    return bind(value, lanes.select({condition, yes, pack(third)}));
  }
  bind(value, instruction.type == Type::I32   ? integerLanes(value, active)
              : instruction.type == Type::I64 ? wholeLanes(value, active)
                                              : limited(value, realLanes(value), active));
}

void Translator::translateUniform(Value value) {
  Instruction copy = function_[value];
  for (size_t i = 0; i < describe(copy.op).operands; ++i) copy.args[i] = scalar(copy.args[i]);
  if (isDivision(copy.op)) copy.args[1] = lanes.safeDivisor(copy.args[1]);
  bind(value, lanes.emit(copy));
}

Mask Translator::compare(Value value, const Mask& active) {
  if (const std::optional<bool> known = knownComparison(function_, value))
    return *known ? lanes.all() : lanes.none();
  const Instruction test = function_[value];
  const auto [left, right, unused] = test.args;
  const Type type = function_[left].type;
  if (type == Type::I32 && !isOrdering(test.relation) && isTruth(left) && lanes.isConstant(right, 0))
    return test.relation == Relation::Equal ? !mask(left) : mask(left);
  if (type != Type::I64 || !isUnsigned(test.relation)) {
    const Pack first = pack(left);
    return lanes.compare(test.relation, {first, pack(right)});
  }
  using enum Relation;
  const Relation relation = test.relation == Below        ? Less
                            : test.relation == BelowEqual ? LessEqual
                            : test.relation == Above      ? Greater
                                                          : GreaterEqual;
  const Pack first = nonNegative(left, active);
  return lanes.compare(relation, {first, nonNegative(right, active)});
}

Pack Translator::integerLanes(Value value, const Mask& active) {
  const Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  if (isDivision(instruction.op)) return divide(value, active);
  if (const std::optional<Op> extreme = extremeOf(plan.nest, value)) {
    const Pack yes = pack(second);
    return lanes.binary(*extreme, {yes, pack(third)});
  }
  const Pack left = pack(first);
  if (isShift(instruction.op)) return lanes.binary(instruction.op, {left, Lanes::filled(second)});
  switch (instruction.op) {
    case Op::SignExtendByte:
      return lanes.shift(Op::ShiftRightSigned, lanes.shift(Op::ShiftLeft, left, 24), 24);
    case Op::Truncate: return lanes.unary(Op::CopyEvenLanes, evenLanesOfReals(lanes, left));
    case Op::RealToInteger:
      faults.limit(left, 31, active);
      return lanes.unary(Op::CopyEvenLanes, evenLanesOfReals(lanes, lanes.unary(Op::RealTruncate, left)));
    case Op::Add:  // true is -1 in a mask
      if (isTruth(second) && plan.varies(second, instruction.block) && !lanes.isConstant(left[0], 0) &&
          !mask(second).inverted)
        return lanes.binary(Op::Sub, {left, mask(second).bits});
      [[fallthrough]];
    default: return lanes.binary(instruction.op, {left, pack(second)});
  }
}

Pack Translator::realLanes(Value value) {
  const Instruction instruction = function_[value];
  const Pack left = pack(instruction.args[0]);
  switch (instruction.op) {
    case Op::RealNegate:
    case Op::RealAbs: return lanes.unary(instruction.op, left);
    case Op::IntegerToReal:
      if (function_[instruction.args[0]].type == Type::I32) return realsOfEvenLanes(lanes, left, true);
      return function_.ignoresSignOfZero ? left : lanes.binary(Op::RealAdd, {left, lanes.real(0)});
    default: return lanes.binary(instruction.op, {left, pack(instruction.args[1])});
  }
}

Pack Translator::wholeLanes(Value value, const Mask& active) {
  const Instruction instruction = function_[value];
  const auto [first, second, third] = instruction.args;
  if (isDivision(instruction.op)) return divide(value, active);
  const Pack left = instruction.op == Op::ShiftRight ? nonNegative(first, active) : pack(first);
  const auto scaled = [&](double factor) { return lanes.binary(Op::RealMul, {left, lanes.real(factor)}); };
  const auto power = [&] {
    return std::ldexp(1, static_cast<int>(function_[instruction.args[1]].integer()));
  };
  switch (instruction.op) {
    case Op::Add: return limited(value, lanes.binary(Op::RealAdd, {left, pack(second)}), active);
    case Op::Sub: return limited(value, lanes.binary(Op::RealSub, {left, pack(second)}), active);
    case Op::Mul: return limited(value, lanes.binary(Op::RealMul, {left, pack(second)}), active);
    case Op::ShiftLeft: return limited(value, scaled(power()), active);
    case Op::ShiftRight:
    case Op::ShiftRightSigned: return lanes.unary(Op::RealFloor, scaled(1 / power()));
    case Op::And: {
      const auto modulus = static_cast<double>(function_[second].integer() + 1);
      const Pack multiples = lanes.unary(Op::RealFloor, scaled(1 / modulus));
      return lanes.binary(Op::RealSub, {left, lanes.binary(Op::RealMul, {multiples, lanes.real(modulus)})});
    }
    case Op::RealToInteger: return limited(value, lanes.unary(Op::RealTruncate, left), active);
    default: return realsOfEvenLanes(lanes, left, instruction.op == Op::SignExtend);
  }
}

// A quotient and a remainder of the same operands share their work.
Pack Translator::divide(Value value, const Mask& active) {
  const Instruction division = function_[value];
  const auto pick = [&](const Division& result) {
    return isRemainder(division.op) ? result.remainder : result.quotient;
  };
  for (const auto& [original, result] : divisions_) {
    const Instruction& earlier = function_[original];
    if (earlier.args == division.args && isSigned(earlier.op) == isSigned(division.op) &&
        plan.nest.flow->dominators.dominates(earlier.block, division.block))
      return pick(result);
  }
  const bool needsSigns = division.type == Type::I64 && !isSigned(division.op);
  const Pack dividend = needsSigns ? nonNegative(division.args[0], active) : pack(division.args[0]);
  const Pack divisor = needsSigns ? nonNegative(division.args[1], active) : pack(division.args[1]);
  Division result;
  if (division.type == Type::I32) {
    result = divideLanes(lanes, dividend, divisor, isSigned(division.op), active);
  } else {
    result.quotient = wholeQuotient(lanes, dividend, divisor, isSigned(division.op));
    result.remainder =
        lanes.binary(Op::RealSub, {dividend, lanes.binary(Op::RealMul, {result.quotient, divisor})});
  }
  divisions_.push_back({value, result});
  return pick(result);
}

// An I64 that is to be read as unsigned.
Pack Translator::nonNegative(Value value, const Mask& active) {
  const Pack reals = pack(value);
  if (plan.intervals->of(value).low < 0) faults.forbidNegative(reals, active);
  return reals;
}

bool Translator::isPartialSum(Value value) const {
  return std::ranges::any_of(plan.carried, [&](const Carried& carried) {
    return carried.role == Role::Reduction && carried.chain.contains(value);
  });
}

// Sees to it that a whole result is exact. Tiny steps cannot get far before the batch runs out of time.
Pack Translator::limited(Value value, const Pack& result, const Mask& active) {
  constexpr double kTiny = 16;
  const Instruction instruction = function_[value];
  const bool isSum = isPartialSum(value);
  if (instruction.type == Type::F64 && !isSum) return result;
  const Op op = instruction.op;
  if (op == Op::Add || op == Op::Sub || op == Op::RealAdd || op == Op::RealSub) {
    const Instruction term = function_[pack(instruction.args[1])[0]];
    if (term.op == Op::Constant && std::abs(term.real()) <= kTiny) return result;
  }
  const int64_t limit = int64_t{1} << kWholeBits;
  if (isSum || !plan.intervals->of(value).within(-limit, limit))
    faults.limit(result, isSum ? kPartialSumBits : kWholeBits, active);
  return result;
}

}  // namespace whilec::opt
