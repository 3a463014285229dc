// Immediate dominators, by the method of Lengauer and Tarjan: near linear on any graph.
#pragma once

#include "ir/predecessors.h"

namespace whilec::ir {

// A depth-first walk from the entry. Blocks that it does not reach are in neither order.
struct DepthFirstWalk {
  explicit DepthFirstWalk(const Function& function);

  std::vector<Block> preorder;
  std::vector<Block> reversePostorder;  // a branch's first target comes before its second
  Table<Block, uint32_t> number;        // in the preorder
  Table<Block, Block> parent;

  bool reached(Block block) const { return number[block] != Block::kNone; }
};

Table<Block, Block> immediateDominators(const DepthFirstWalk& walk, const Predecessors& predecessors);

// Answers "does a dominate b?" at once: each subtree is an interval of the tree's preorder.
class DominatorTree {
 public:
  struct Interval {
    uint32_t start = Block::kNone;
    uint32_t size = 1;
  };

  DominatorTree() = default;
  // In `order`, each block comes after its immediate dominator.
  DominatorTree(Table<Block, Block> parents, std::span<const Block> order);

  Block parent(Block block) const { return parents_[block]; }
  Interval subtree(Block block) const { return intervals_[block]; }
  bool dominates(Block above, Block below) const {
    return intervals_[below].start - intervals_[above].start < intervals_[above].size;
  }
  std::vector<Block> preorder() const;

 private:
  Table<Block, Block> parents_;
  Table<Block, Interval> intervals_;
};

}  // namespace whilec::ir
