#include "opt/vector/lanes.h"

#include <algorithm>

namespace whilec::opt {
namespace {

Type vectorOf(Type scalar) { return scalar == Type::F64 ? Type::F64x4 : Type::I32x8; }

}  // namespace

Value Lanes::emit(const Instruction& instruction) {
  const Block current = builder_.block();
  const auto operands = std::span(instruction.args).first(describe(instruction.op).operands);
  const bool fixed = std::ranges::all_of(operands, [&](Value operand) {
    return !isVector(function_[operand].type) || !function_[operand].block ||
           function_[operand].block == setup_;
  });
  if (fixed) builder_.enter(setup_);
  const Value value = builder_.emit(instruction);
  builder_.enter(current);
  return value;
}

// The recursion is no deeper than the loop is long, and only short loops are vectorised.
Value Lanes::of(Value scalar) {
  if (const auto known = vectors_.find(scalar); known != vectors_.end()) return known->second;
  const Value vector = translate(scalar);
  return vectors_[scalar] = vector;
}

Value Lanes::translate(Value scalar) {
  const Instruction instruction = function_[scalar];
  const auto [first, second, third] = instruction.args;
  const Type type = vectorOf(instruction.type);
  if (instruction.op == Op::Constant) return function_.constant(type, instruction.integer());
  if (isInvariant(function_, loop_, scalar)) return emit({.op = Op::Splat, .type = type, .args = {scalar}});

  switch (instruction.op) {
    case Op::Compare: {
      const Mask mask = maskOf(scalar);
      return mask.inverted ? binary(Op::Add, mask.bits, constant(1))
                           : binary(Op::ShiftRight, mask.bits, builder_.integer(31));
    }
    case Op::Select: {
      const Mask mask = maskOf(first);
      const Value yes = of(second);
      return select(mask, yes, of(third));
    }
    case Op::IntegerToReal: return emit({.op = Op::IntegerToReal, .type = type, .args = {of(first)}});
    case Op::ShiftLeft:
    case Op::ShiftRight:
    case Op::ShiftRightSigned: return binary(instruction.op, of(first), second);
    case Op::RotateRight: {
      const Value low = binary(Op::ShiftRight, of(first), second);
      return binary(Op::Or, low,
                    binary(Op::ShiftLeft, of(first), builder_.integer(32 - function_[second].integer())));
    }
    case Op::Add:
      if (isTruth(second)) {  // true is -1 in a mask
        if (const Mask mask = maskOf(second); !mask.inverted) return binary(Op::Sub, of(first), mask.bits);
      }
      [[fallthrough]];
    default: {
      const Value left = of(first);
      return binary(instruction.op, left, of(second));
    }
  }
}

bool Lanes::isTruth(Value scalar, int depth) const {
  constexpr int kDeepest = 4;
  const Instruction& instruction = function_[scalar];
  if (isInvariant(function_, loop_, scalar) || depth > kDeepest) return false;
  return instruction.op == Op::Compare ||
         (instruction.op == Op::Or && isTruth(instruction.args[0], depth + 1) &&
          isTruth(instruction.args[1], depth + 1));
}

Lanes::Mask Lanes::maskOf(Value condition) {
  const Instruction instruction = function_[condition];
  if (!isTruth(condition)) return compare(Relation::NotEqual, of(condition), constant(0));
  if (instruction.op == Op::Compare) {
    const Value left = of(instruction.args[0]);
    return compare(instruction.relation, left, of(instruction.args[1]));
  }
  const Mask left = maskOf(instruction.args[0]);
  const Mask right = maskOf(instruction.args[1]);
  if (left.inverted && right.inverted) return {binary(Op::And, left.bits, right.bits), true};
  const Value first = plain(left);
  return {binary(Op::Or, first, plain(right))};
}

// The processor has only "equal" and a signed "greater". Flipping the top bits makes that unsigned.
Lanes::Mask Lanes::compare(Relation relation, Value left, Value right) {
  using enum Relation;
  const auto flipped = [&](Value vector) {
    return function_.isConstant(vector) ? constant(function_[vector].integer() ^ INT32_MIN)
                                        : binary(Op::Xor, vector, constant(INT32_MIN));
  };
  if (relation >= Below) {
    left = flipped(left);
    right = flipped(right);
  }
  const bool inverted = (static_cast<unsigned>(relation) & 1U) != 0;
  const Relation strict = inverted ? negated(relation) : relation;
  if (strict == Less || strict == Below) std::swap(left, right);
  return {emit({.op = Op::Compare,
                .type = Type::I32x8,
                .relation = strict == Equal ? Equal : Greater,
                .args = {left, right}}),
          inverted};
}

Value Lanes::select(Mask mask, Value yes, Value no) {
  if (mask.inverted) std::swap(yes, no);
  return emit({.op = Op::Select, .type = Type::I32x8, .args = {mask.bits, yes, no}});
}

}  // namespace whilec::opt
