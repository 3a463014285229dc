// Whether a branch in a loop is better replaced by running both of its arms.
//
// A mispredicted branch costs some 16 cycles, while a few spare instructions cost one. But a branch that is
// predicted does not make the next round wait for its condition, as a select does.
#pragma once

#include "opt/analysis/branch_odds.h"

namespace whilec::opt {

// One side of a branch: the block that it runs, if any, and the edge on which it ends.
struct Arm {
  Block block;
  Edge exit;
};

// Whether `stepped` is `plain` plus or minus 1, so that a choice between them is a sum with its condition.
bool isStepOfOne(const Function& function, Value stepped, Value plain);
// What `sum` adds to the integer `total`, if it does.
Value termBetween(const Function& function, Value sum, Value total);

class BranchCosts {
 public:
  BranchCosts(Formulas& formulas, const Flow& flow, Loop loop);

  bool paysToFlatten(const std::array<Arm, 2>& arms, Value condition);
  // Whether to run the block always, and not only when the condition is as `holds` says.
  bool paysToSpeculate(Block block, Value condition, bool holds);

 private:
  const Instruction& definition(Value value) const { return function_[function_.resolve(value)]; }
  int sizeOf(Value value) const;
  int sizeOf(Block block) const;
  bool maySpeculate(Block block) const;
  std::vector<std::array<Value, 2>> outcomesOf(const std::array<Arm, 2>& arms) const;
  Value testedBy(Value condition) const;
  int latencyFrom(Variable variable, Value value, int depth = 0) const;

  const Function& function_;
  LoopInfo loop_;
  BranchOdds odds_;
  double roundCycles_ = 0;  // what a round takes in any case
};

}  // namespace whilec::opt
