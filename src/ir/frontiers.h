// Iterated dominance frontiers: the blocks where paths from a set of blocks first meet other paths.
//
// The frontiers themselves can be quadratic in size, so none is stored. An edge leads to the frontier of
// a block if it starts in the block's subtree of the dominator tree, and its target's immediate dominator
// lies above the block (Sreedhar and Gao, 1995). A subtree is an interval of the preorder, so a segment
// tree finds just those edges.
#pragma once

#include "ir/flow.h"

namespace whilec::ir {

class IteratedFrontiers {
 public:
  IteratedFrontiers(const Function& function, const Flow& flow);

  // Takes time for these blocks and for the edges into the result, not for the rest of the graph.
  std::vector<Block> of(std::span<const Block> blocks);

 private:
  size_t leafAt(uint32_t place) const { return targets_.size() + size_t{2} * place; }
  void addFrontierOf(Block block);
  void takeEdges(size_t node, Block block);

  const DominatorTree& dominators_;
  std::vector<Block> targets_;  // of the edges: two places for each block, in preorder
  // For each node, the highest immediate dominator of the targets below it. The edges are the leaves.
  std::vector<Block> highest_;
  std::vector<std::pair<size_t, Block>> undo_;  // An edge is taken out once it is found, and put back later.
  Table<Block, bool> isFound_;
  std::vector<Block> found_;
};

}  // namespace whilec::ir
