// Range analysis: finds an interval for each integer, by abstract interpretation (Cousot and Cousot, 1977).
//
// A branch narrows the values that it compares, for the blocks that its edge dominates. A loop starts from
// what enters it, and is walked again, with widening, until its headers' intervals stop growing. Scalar
// evolution then bounds the induction variables that no test mentions.
#pragma once

#include "opt/analysis/evolution.h"
#include "opt/analysis/interval.h"

namespace whilec::opt {

// What each integer may be, wherever the program reaches its definition.
Table<Value, Interval> findIntervals(Unit& unit);

// The analysis, for a pass that walks along with it: into each block in order, and over each instruction.
class Ranges {
 public:
  explicit Ranges(Unit& unit);

  void enter(Block block);
  void step(Block block, Value value);
  // At the place in the block that the walk has got to.
  Interval intervalIn(Block block, Value value) const;
  Table<Value, Interval> intervals() && { return std::move(intervals_); }

 private:
  using Fact = Index<struct FactTag>;
  struct FactInfo {
    Interval interval;
    Value value;
    Block block;  // it holds in the blocks that this one dominates
    Fact older;
  };
  using Narrowed = std::array<std::pair<Value, Interval>, 2>;

  Narrowed assume(Block block, Value condition, bool holds) const;
  Narrowed assumeTaken(Arc arc) const;
  void learn(Block block, const Narrowed& narrowed);
  bool pass(Arc arc, bool widening);
  void assumeNothing(Block block);
  void settle(const LoopInfo& loop);
  void boundInductionVariables(Loop loop);
  std::optional<int64_t> mostRounds(Loop loop, Evolution& evolution, Block before) const;
  Interval intervalOfFormula(Block block, Value formula, int depth = 0) const;
  void arrive(Block block);
  template <typename Lookup>
  Interval transfer(const Instruction& instruction, Lookup of) const;
  Interval intervalOf(Block block, Value value) const;

  Function& function_;
  const Flow& flow_;
  Table<Value, Interval> intervals_;
  Table<Fact, FactInfo> facts_;
  Table<Value, Fact> newestFacts_;
  Formulas formulas_;
  int loopsLeft_ = 100;  // for scalar evolution to look at: beyond that a program is long, not hot
};

}  // namespace whilec::opt
