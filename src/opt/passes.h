// The optimiser's passes. Each has a file of its own, which opens with its idea.
#pragma once

#include "ir/builder.h"
#include "ir/flow.h"
#include "opt/pipeline.h"

namespace whilec::opt {

// The function under optimisation, with its flow worked out only when its shape has changed.
class Unit {
 public:
  explicit Unit(ir::Function& optimised) : function(optimised) {}

  // May renumber the blocks.
  const ir::Flow& flow() {
    if (stale_) flow_ = ir::arrange(function);
    stale_ = false;
    return flow_;
  }
  // A pass calls this when it adds or moves an edge. The old flow stays readable until the next flow().
  void reshaped() { stale_ = changed = true; }

  // Clearing up after a pass takes a walk over everything, which a small gain does not repay in such a
  // program.
  bool isLong() const { return function.values.size() > 100'000; }

  ir::Function& function;
  Inspection inspection;
  bool changed = false;  // by the present pass, which has thus left something to clear up

 private:
  ir::Flow flow_;
  bool stale_ = true;
};

// While the variables are in memory, a block can be copied with no repairs.
void rotateLoops(Unit& unit);
void threadJumps(Unit& unit);
void peelSearches(Unit& unit);
void speculateOnWholeNumbers(Unit& unit);
void inlineRemainders(Unit& unit);

void promoteVariables(Unit& unit);

// Only `simplify` and `prune` look through copies, so one of them follows each pass that leaves any.
void simplify(Unit& unit);
void prune(Unit& unit);
void removeCopies(Unit& unit);
void tidyBlocks(Unit& unit);
void useRanges(Unit& unit);
void sinkSums(Unit& unit);
void convertBranches(Unit& unit);
void hoistInvariants(Unit& unit);
void testDivisibility(Unit& unit);
void testWideDivisibility(Unit& unit);
void vectoriseLoops(Unit& unit);
void testSetsByBits(Unit& unit);
void reduceDivisions(Unit& unit);
void replaceByFinalValues(Unit& unit);
void shortenModularChains(Unit& unit);
void reduceStrength(Unit& unit);
void unrollFully(Unit& unit);
void unrollPartly(Unit& unit);
void unrollLoops(Unit& unit);

}  // namespace whilec::opt
