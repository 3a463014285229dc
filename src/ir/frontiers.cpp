#include "ir/frontiers.h"

#include <algorithm>
#include <utility>

namespace whilec::ir {

// A dominator has a lower number than the blocks below it, and "none" has the highest.
IteratedFrontiers::IteratedFrontiers(const Function& function, const Flow& flow)
    : dominators_(flow.dominators),
      targets_(size_t{2} * function.blocks.size()),
      highest_(2 * targets_.size()),
      isFound_(function.blocks.size()) {
  for (const Block block : function.blocks.keys()) {
    size_t leaf = leafAt(dominators_.subtree(block).start);
    for (const Edge& edge : function[block].successors()) {
      targets_[leaf - targets_.size()] = edge.target;
      highest_[leaf++] = dominators_.parent(edge.target);
    }
  }
  for (size_t node = targets_.size() - 1; node > 0; --node)
    highest_[node] = std::min(highest_[2 * node], highest_[2 * node + 1]);
}

std::vector<Block> IteratedFrontiers::of(std::span<const Block> blocks) {
  for (const Block block : blocks) addFrontierOf(block);
  for (size_t next = 0; next != found_.size();) addFrontierOf(found_[next++]);

  for (; !undo_.empty(); undo_.pop_back()) highest_[undo_.back().first] = undo_.back().second;
  for (const Block join : found_) isFound_[join] = false;
  return std::exchange(found_, {});
}

// Climbs from both ends of the block's interval, through the few nodes that cover it.
void IteratedFrontiers::addFrontierOf(Block block) {
  const auto [start, size] = dominators_.subtree(block);
  for (size_t low = leafAt(start), high = leafAt(start + size); low < high; low /= 2, high /= 2) {
    if (low % 2 == 1) takeEdges(low++, block);
    if (high % 2 == 1) takeEdges(--high, block);
  }
}

void IteratedFrontiers::takeEdges(size_t node, Block block) {
  if (highest_[node] >= block) return;
  undo_.emplace_back(node, highest_[node]);
  if (node < targets_.size()) {
    takeEdges(2 * node, block);
    takeEdges(2 * node + 1, block);
    highest_[node] = std::min(highest_[2 * node], highest_[2 * node + 1]);
    return;
  }
  highest_[node] = Block();
  const Block join = targets_[node - targets_.size()];
  if (!isFound_[join]) found_.push_back(join);
  isFound_[join] = true;
}

}  // namespace whilec::ir
