// A loop and the loops in it, as the vectors see them.
//
// Vectors follow only the live paths. A round that takes any other edge is handed back to the scalar loop,
// so exits, cold blocks and whatever a plan bets against are all one thing here: edges that are not live.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "opt/edit.h"

namespace whilec::opt {

// Orders arcs, so that they can be keys.
inline uint32_t keyOf(Arc arc) { return arc.from.number * 2 + arc.slot; }

class Nest {
 public:
  // Whether every cycle in the loop is a loop with a preheader and one latch of its own.
  static bool isRegular(const Function& function, const Flow& flow, Loop loop);

  Nest(const Function& code, const Flow& shape, Loop outermost);

  void exclude(Block block) { excluded_.insert(block); }
  void exclude(Arc arc) { excludedArcs_.insert(keyOf(arc)); }
  // Bets that `value` is `same`.
  void assume(Value value, Value same) { assumed_[value] = same; }
  // Works out what is live after such changes. False if no round can reach the latch.
  bool settle();

  const LoopInfo& info() const { return flow->loops[loop]; }
  Block header() const { return info().header; }
  Block latchOf(Loop inner) const { return backArcOf(inner).from; }
  Arc backArcOf(Loop inner) const { return flow->predecessors[flow->loops[inner].header].back(); }
  Arc entryOf(Loop inner) const { return flow->predecessors[flow->loops[inner].header].front(); }
  Block targetOf(Arc arc) const { return edgeOf(*function, arc).target; }
  Value argumentOf(Arc arc, Value parameter) const { return opt::argumentOf(*function, arc, parameter); }

  bool isLive(Block block) const { return info().contains(block) && live_[place(block)]; }
  bool isLive(Arc arc) const {
    return isLive(arc.from) && isLive(targetOf(arc)) && !excludedArcs_.contains(keyOf(arc));
  }
  bool isFlat() const { return inner_.empty(); }
  bool isInvariant(Value value) const { return opt::isInvariant(*function, info(), value); }
  // Whether each round that reaches the latch of the block's loop has run the block.
  bool alwaysRuns(Block block) const;

  const std::vector<Block>& blocks() const { return blocks_; }
  const std::vector<Loop>& innerLoops() const { return inner_; }
  // These list live arcs only.
  std::vector<Arc> arcsInto(Block block) const;
  std::vector<Arc> arcsFrom(Block block) const;
  std::vector<Arc> exitsOf(Loop inner) const;
  // The arc that leaves the live paths at the block's end, if there is one.
  std::optional<Arc> strayArcOf(Block block) const;

  // Among the blocks of one loop, a preheader stands for the whole of the loop after it.
  Loop loopAfter(Block block) const;
  std::vector<Arc> arcsOnward(Block block) const;
  // The immediate post-dominator among those blocks, or none if the paths meet only after the round.
  Block joinOf(Block block) const { return joins_[place(block)]; }

  // Sees through assumptions, and through parameters that have one live argument.
  Value resolve(Value value) const;
  // A use of `value` in `block`. An argument counts as used in the block that it is passed to.
  struct InputUse {
    Value value;
    Block block;
  };
  // What a value is made from within a round, resolved, and without invariants.
  std::vector<InputUse> inputsOf(Value value) const;
  // The parameters and then the instructions of a block, without those that resolve to another value.
  std::vector<Value> valuesOf(Block block) const;
  // Adds to `values` all that they are made from, but does not look behind those in `leaves`.
  void close(std::set<Value>& values, const std::set<Value>& leaves = {}) const;

  const Function* function;
  const Flow* flow;
  Loop loop;

 private:
  size_t place(Block block) const { return block.number - header().number; }
  void findLiveBlocks();
  void findJoins();

  std::set<Block> excluded_;
  std::set<uint32_t> excludedArcs_;
  std::map<Value, Value> assumed_;
  std::vector<bool> live_;
  std::vector<Block> joins_;
  std::vector<Block> blocks_;
  std::vector<Loop> inner_;
};

}  // namespace whilec::opt
