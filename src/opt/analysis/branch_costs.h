// Whether a branch in a loop is better replaced by running both of its arms.
//
// A branch on data is mispredicted often, at some 15 cycles a time, while a few spare instructions cost
// one or two. But a branch that is easy to predict costs next to nothing, and does not hold up the next
// round.
#pragma once

#include "opt/edit.h"

namespace whilec::opt {

// One side of a branch: the block that it runs, if any, and the edge on which it ends.
struct Arm {
  Block block;
  Edge exit;
};

class BranchCosts {
 public:
  // For the branch that ends `block`. With `forVectors`, a loop without branches will be vectorised.
  BranchCosts(const Function& function, const Flow& flow, Block block, bool forVectors);

  bool mayFlatten(const std::array<Arm, 2>& arms, Value condition) const {
    return costOf(arms, condition) <= budget_;
  }
  bool mayAlwaysRun(Block first, Block second) const { return costOf(first) + costOf(second) <= budget_; }

 private:
  const Instruction& definition(Value value) const { return function_[function_.resolve(value)]; }
  int costOf(Value value) const;
  int costOf(Block block) const;
  int costOf(const std::array<Arm, 2>& arms, Value condition) const;
  int slowStepsFromCounters(Value value, int depth = 0) const;
  bool isCounter(Value parameter) const;
  bool wrapsAround(Variable variable, const Instruction& test, std::array<Value, 2> outcomes) const;
  int latencyFrom(Variable variable, Value value, int depth = 0) const;

  const Function& function_;
  const Flow& flow_;
  const LoopInfo& loop_;
  bool bold_;
  int budget_;
};

}  // namespace whilec::opt
