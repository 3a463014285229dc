// Translates the values of a round into vectors that hold them for a whole batch.
#pragma once

#include "opt/vector/faults.h"
#include "opt/vector/lane_division.h"
#include "opt/vector/lane_memory.h"
#include "opt/vector/plan.h"

namespace whilec::opt {

class Translator {
 public:
  Translator(const Plan& planned, Lanes& writer, Faults& found)
      : plan(planned),
        lanes(writer),
        faults(found),
        memory(planned.memory, writer),
        function_(writer.function) {}

  void bind(Value value, Value scalar) { known_[value] = {.scalar = scalar}; }
  void bind(Value value, const Pack& pack) { known_[value] = {.pack = pack}; }
  bool knows(Value value) const { return known_.contains(value); }
  // Translates an instruction for the active lanes, after its operands.
  void translate(Value value, const Mask& active);
  // Forgets the work that cannot be shared with what comes after an inner loop.
  void leaveLoop() { divisions_.clear(); }

  // A translated or invariant value, in the form that the user needs. Only a uniform one has a scalar.
  Value scalar(Value value);
  Pack pack(Value value);
  Mask mask(Value condition);
  // A scalar of any type in every lane.
  Pack spread(Value scalar);

  const Plan& plan;
  Lanes& lanes;
  Faults& faults;
  LaneMemory memory;

 private:
  struct Translated {
    Value scalar{};
    Pack pack{};
    Mask mask{};  // if it has this and no pack, it is 1 or 0
  };
  struct EarlierDivision {
    Value original;
    Division result;
  };

  void translateUniform(Value value);
  bool isTruth(Value value);
  Mask compare(Value value, const Mask& active);
  Pack integerLanes(Value value, const Mask& active);
  Pack wholeLanes(Value value, const Mask& active);
  Pack realLanes(Value value);
  Pack divide(Value value, const Mask& active);
  Pack nonNegative(Value value, const Mask& active);
  Pack limited(Value value, const Pack& result, const Mask& active);
  bool isPartialSum(Value value) const;

  Function& function_;
  std::map<Value, Translated> known_;
  std::vector<EarlierDivision> divisions_;
};

}  // namespace whilec::opt
