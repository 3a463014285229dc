// Writes vector code: one operation on all the lanes of a batch at a time.
#pragma once

#include <algorithm>
#include <map>
#include <optional>

#include "opt/vector/branching.h"

namespace whilec::opt {

// A batch is several vectors wide, so that the processor can work on one part while it waits for another.
constexpr int kMostParts = 4;
constexpr int kMostLanes = kMostParts * 16;
using Pack = std::array<Value, kMostParts>;

struct LaneLayout {
  VectorUnit unit;
  // Beside doubles a lane has 64 bits, and an I32 stands in both halves. Then one mask fits all types.
  bool paired = false;
  int parts = 1;

  int laneBytes() const { return paired ? 8 : 4; }
  int lanesInPart() const { return unit.bits / 8 / laneBytes(); }
  int lanes() const { return lanesInPart() * parts; }
};

// All ones in the lanes where a condition holds, or, if `inverted`, where it does not.
struct Mask {
  Pack bits{};
  bool inverted = false;

  Mask operator!() const { return {bits, !inverted}; }
};

// Operands are given in braces, which C++ evaluates from left to right. It leaves the order of arguments
// open, and then the code that we write would depend on the compiler that built us.
template <typename Left, typename Right = Left>
struct Operands {
  const Left& left;
  const Right& right;
};
struct SelectOperands {
  const Mask& mask;
  const Pack& yes;
  const Pack& no;
};

// The number that `op` leaves its other operand unchanged with, as the bits of a constant.
std::optional<int64_t> identityOf(Op op);

class Lanes {
 public:
  Lanes(Builder& writer, LaneLayout shape);

  // Code is written on several levels at once: before the batches, in a batch, and in each inner loop. An
  // instruction goes to the outermost level that has its operands, so nothing invariant stays in a loop.
  void openLevel(Block first);
  void closeLevel();
  void continueIn(Block block);
  size_t levelOf(Value value) const;
  size_t level() const { return open_.size() - 1; }
  Value emit(const Instruction& instruction);
  Value scalar(Op op, Type type, Value first, Value second = {}) {
    return emit({.op = op, .type = type, .args = {first, second}});
  }
  // A divisor that is the same unless it is 0, for a division that may run ahead of its check.
  Value safeDivisor(Value divisor);

  Pack integer(int64_t number) { return filled(function.constant(integers, number)); }
  Pack real(double number) { return filled(function.constant(reals, std::bit_cast<int64_t>(number))); }
  Pack pattern(uint64_t bits) {
    return as(integers, filled(function.constant(reals, static_cast<int64_t>(bits))));
  }
  Pack splat(Value value);
  Pack laneNumbers();
  static Pack filled(Value vector) { return {vector, vector, vector, vector}; }
  bool isUniform(const Pack& pack) const;

  Pack as(Type type, const Pack& pack);
  Pack unary(Op op, const Pack& operand);
  Pack binary(Op op, Operands<Pack> operands);
  Pack shift(Op op, const Pack& operand, int64_t count) {
    return binary(op, {operand, filled(builder.integer(count))});
  }
  // Joins the parts into one vector, and the lanes of that into its first.
  Pack joinParts(Op op, const Pack& pack);
  Pack joinLanes(Op op, const Pack& pack);

  Mask none() { return {integer(0)}; }
  Mask all() { return !none(); }
  bool isAll(const Mask& mask) const { return mask.inverted && isConstant(mask.bits[0], 0); }
  Mask compare(Relation relation, Operands<Pack> operands);
  Mask both(Operands<Mask> masks);
  Mask either(Operands<Mask> masks) { return !both({!masks.left, !masks.right}); }
  Pack plain(const Mask& mask);              // not inverted
  Pack keep(Operands<Mask, Pack> operands);  // zero in the other lanes
  Pack select(SelectOperands choice);
  Value any(const Mask& mask);

  bool isConstant(Value value, int64_t bits) const {
    return function.isConstant(value) && function[value].integer() == bits;
  }

  // Makes each part from its number. Where `inputs` have equal parts, so has the result.
  template <typename Make>
  Pack eachPart(std::initializer_list<const Pack*> inputs, Make make) {
    Pack result = filled(make(0));
    for (int part = 1; part < layout.parts; ++part) {
      const auto differs = [&](const Pack* input) { return (*input)[part] != (*input)[0]; };
      if (inputs.size() == 0 || std::any_of(inputs.begin(), inputs.end(), differs)) result[part] = make(part);
    }
    return result;
  }

  Builder& builder;
  Function& function;
  const LaneLayout layout;
  const Type integers;
  const Type reals;

 private:
  Value binaryPart(Op op, Value left, Value right);
  Value negate(Value value);
  Value negatedIn(Value value) const;
  Value selectPart(Value mask, Value yes, Value no);

  std::vector<Block> open_;  // the block that each level has got to
  std::map<Block, size_t> levels_;
};

}  // namespace whilec::opt
