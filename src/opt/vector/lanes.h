// Translates the scalar values of a loop into vectors that hold them for several rounds at once.
#pragma once

#include <map>

#include "opt/edit.h"

namespace whilec::opt {

class Lanes {
 public:
  // All ones in the lanes where a condition holds, or, if `inverted`, where it does not.
  struct Mask {
    Value bits;
    bool inverted = false;
  };

  // Code goes to the builder's block, or to `setup` if it is the same in every round.
  Lanes(Builder& builder, const LoopInfo& loop, Block setup)
      : builder_(builder), function_(builder.function()), loop_(loop), setup_(setup) {}

  void bind(Value scalar, Value vector) { vectors_[scalar] = vector; }
  Value of(Value scalar);
  Mask maskOf(Value condition);

  Value constant(int64_t number) { return function_.constant(Type::I32x8, number); }
  Value binary(Op op, Value left, Value right) {
    return emit({.op = op, .type = function_[left].type, .args = {left, right}});
  }
  Value shifted(Value vector, int lanes) { return binary(Op::ShiftLanes, vector, builder_.integer(lanes)); }
  Mask compare(Relation relation, Value left, Value right);
  Value select(Mask mask, Value yes, Value no);
  Value plain(Mask mask) { return mask.inverted ? binary(Op::Xor, mask.bits, constant(-1)) : mask.bits; }

 private:
  Value emit(const Instruction& instruction);
  Value translate(Value scalar);
  bool isTruth(Value scalar, int depth = 0) const;

  Builder& builder_;
  Function& function_;
  const LoopInfo& loop_;
  Block setup_;
  std::map<Value, Value> vectors_;
};

}  // namespace whilec::opt
