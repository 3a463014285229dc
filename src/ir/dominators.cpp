#include "ir/dominators.h"

#include <algorithm>
#include <numeric>

namespace whilec::ir {

DepthFirstWalk::DepthFirstWalk(const Function& function)
    : number(function.blocks.size(), Block::kNone), parent(function.blocks.size()) {
  struct Visit {
    Block block;
    uint32_t edgesLeft;
  };
  std::vector<Visit> stack;
  const auto enter = [&](Block block) {
    number[block] = static_cast<uint32_t>(preorder.size());
    preorder.push_back(block);
    stack.push_back({block, static_cast<uint32_t>(function[block].edgeCount())});
  };
  preorder.reserve(function.blocks.size());
  reversePostorder.reserve(function.blocks.size());
  enter(kEntry);
  while (!stack.empty()) {
    Visit& visit = stack.back();
    if (visit.edgesLeft == 0) {
      reversePostorder.push_back(visit.block);
      stack.pop_back();
    } else if (const Block next = function[visit.block].edges[--visit.edgesLeft].target; !reached(next)) {
      parent[next] = visit.block;
      enter(next);
    }
  }
  std::reverse(reversePostorder.begin(), reversePostorder.end());
}

namespace {

constexpr uint32_t kNone = Block::kNone;

// The part of the depth-first tree that has been handled. Blocks go by their preorder numbers.
class Forest {
 public:
  explicit Forest(uint32_t size) : semidominator(size), ancestor_(size, kNone), lowest_(size) {
    std::iota(semidominator.begin(), semidominator.end(), 0);
    std::iota(lowest_.begin(), lowest_.end(), 0);
  }

  void link(uint32_t parent, uint32_t child) { ancestor_[child] = parent; }

  // Of the nodes from this one up to its root, the one with the lowest semidominator.
  uint32_t lowestAbove(uint32_t node) {
    if (ancestor_[node] == kNone) return node;
    for (uint32_t step = node; ancestor_[ancestor_[step]] != kNone; step = ancestor_[step])
      path_.push_back(step);
    for (; !path_.empty(); path_.pop_back()) {
      const uint32_t step = path_.back();
      const uint32_t above = ancestor_[step];
      if (semidominator[lowest_[above]] < semidominator[lowest_[step]]) lowest_[step] = lowest_[above];
      ancestor_[step] = ancestor_[above];
    }
    return lowest_[node];
  }

  std::vector<uint32_t> semidominator;

 private:
  std::vector<uint32_t> ancestor_;
  std::vector<uint32_t> lowest_;
  std::vector<uint32_t> path_;
};

}  // namespace

Table<Block, Block> immediateDominators(const DepthFirstWalk& walk, const Predecessors& predecessors) {
  const auto count = static_cast<uint32_t>(walk.preorder.size());
  Forest forest(count);
  std::vector<uint32_t>& semi = forest.semidominator;
  std::vector<uint32_t> dominator(count);
  // Linked lists of the nodes that have a given semidominator.
  std::vector<uint32_t> firstWaiting(count, kNone);
  std::vector<uint32_t> nextWaiting(count);

  for (uint32_t node = count - 1; node > 0; --node) {
    const Block block = walk.preorder[node];
    for (const Arc arc : predecessors[block]) {
      if (walk.reached(arc.from))
        semi[node] = std::min(semi[node], semi[forest.lowestAbove(walk.number[arc.from])]);
    }
    nextWaiting[node] = firstWaiting[semi[node]];
    firstWaiting[semi[node]] = node;

    const uint32_t parent = walk.number[walk.parent[block]];
    forest.link(parent, node);
    for (uint32_t waiting = firstWaiting[parent]; waiting != kNone; waiting = nextWaiting[waiting]) {
      const uint32_t lowest = forest.lowestAbove(waiting);
      dominator[waiting] = semi[lowest] < semi[waiting] ? lowest : parent;
    }
    firstWaiting[parent] = kNone;
  }

  Table<Block, Block> result(walk.number.size());
  for (uint32_t node = 1; node < count; ++node) {
    if (dominator[node] != semi[node]) dominator[node] = dominator[dominator[node]];
    result[walk.preorder[node]] = walk.preorder[dominator[node]];
  }
  return result;
}

DominatorTree::DominatorTree(Table<Block, Block> parents, std::span<const Block> order)
    : parents_(std::move(parents)), intervals_(parents_.size()) {
  for (size_t i = order.size() - 1; i > 0; --i)
    intervals_[parents_[order[i]]].size += intervals_[order[i]].size;
  Table<Block, uint32_t> used(parents_.size(), 1);
  intervals_[kEntry].start = 0;
  for (const Block block : order.subspan(1)) {
    const Block above = parents_[block];
    intervals_[block].start = intervals_[above].start + used[above];
    used[above] += intervals_[block].size;
  }
}

std::vector<Block> DominatorTree::preorder() const {
  std::vector<Block> order(intervals_[kEntry].size);
  for (const Block block : intervals_.keys()) {
    if (intervals_[block].start != kNone) order[intervals_[block].start] = block;
  }
  return order;
}

}  // namespace whilec::ir
