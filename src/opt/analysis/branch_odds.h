// Static branch prediction (Ball and Larus, 1993): guesses from a condition's shape how often it holds, and
// how often the processor will mispredict a branch on it.
#pragma once

#include <set>

#include "ir/idioms.h"
#include "opt/analysis/evolution.h"

namespace whilec::opt {

struct Odds {
  double holds = 0.5;
  double surprise = 1;  // 1 if it is random, and 0 if it follows a pattern that the processor soon learns

  double mispredicted() const { return surprise * std::min(holds, 1 - holds); }
  Odds opposite() const { return {1 - holds, surprise}; }
};

class BranchOdds {
 public:
  BranchOdds(Formulas& formulas, const Flow& flow, Loop loop)
      : function_(formulas.function()),
        flow_(flow),
        loop_(flow.loops[loop]),
        evolution_(formulas, flow, loop) {
    findRegularState();
  }

  // `outcomes` are the values that the branch chooses between, where those are known.
  Odds of(Value condition, std::span<const std::array<Value, 2>> outcomes = {}, int depth = 0);

 private:
  Instruction definition(Value value) const { return function_[function_.resolve(value)]; }
  bool isFixed(Value value) const { return isInvariant(function_, loop_, function_.resolve(value)); }
  Odds ofDivisibility(const DivisibilityTest& test);
  double chanceOfEqual(Value left, Value right) const;
  bool isRegular(Value value, int& divisions, int depth = 0);
  bool isCharacter(Value value) const;
  bool isTotal(Value value) const;
  void findRegularState();
  bool followsCounters(Value parameter);

  const Function& function_;
  const Flow& flow_;
  LoopInfo loop_;
  Evolution evolution_;
  std::set<Value> regularState_;
};

}  // namespace whilec::opt
