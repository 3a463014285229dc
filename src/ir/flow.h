// The shape of the control-flow graph: its order, dominators and loops.
#pragma once

#include "ir/dominators.h"

namespace whilec::ir {

using Loop = Index<struct LoopTag>;

// A loop with one entry, its header. A cycle with several entries is no Loop: passes leave it as it is.
struct LoopInfo {
  Block header{};
  Block end{};  // one past its last block
  Loop parent{};
  uint32_t depth = 1;
  bool innermost = true;

  bool contains(Block block) const { return block >= header && block < end; }
  IndexRange<Block> blocks() const { return {header, end}; }
};

// Holds until a pass adds or moves an edge.
struct Flow {
  Predecessors predecessors;
  DominatorTree dominators;
  Table<Loop, LoopInfo> loops;  // an outer loop comes before those in it
  Table<Block, Loop> loopOf;    // the innermost one

  uint32_t depthOf(Block block) const { return loopOf[block] ? loops[loopOf[block]].depth : 0; }
  bool isHeader(Block block) const { return loopOf[block] && loops[loopOf[block]].header == block; }
};

// Drops the blocks that cannot be reached, and renumbers the rest so that only an edge that closes a
// cycle leads backward, and the blocks of each loop stand together.
Flow arrange(Function& function);

}  // namespace whilec::ir
