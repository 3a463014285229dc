#include "ir/flow.h"

#include <algorithm>

namespace whilec::ir {
namespace {

// The loops, under the old block numbers. Each goes by its header.
struct Nesting {
  Table<Block, Block> enclosing;  // the header of the innermost loop that the block is in, but does not head
  Table<Block, uint32_t> size;    // of the loop that the block heads, or 0
};

// Walks backward from each back edge to its header. Inner loops come first, and each then counts as
// one block, so the whole is near linear.
Nesting findLoops(const DepthFirstWalk& walk, const Predecessors& predecessors,
                  const DominatorTree& dominators) {
  const uint32_t count = walk.number.size();
  Nesting nesting{Table<Block, Block>(count), Table<Block, uint32_t>(count)};
  Table<Block, Block> mergedInto(count);
  const auto outermost = [&](Block block) {
    for (; mergedInto[block]; block = mergedInto[block]) {
      if (const Block above = mergedInto[mergedInto[block]]) mergedInto[block] = above;
    }
    return block;
  };

  std::vector<Block> work;
  for (size_t i = walk.reversePostorder.size(); i-- > 0;) {
    const Block header = walk.reversePostorder[i];
    for (const Arc arc : predecessors[header]) {
      if (walk.reached(arc.from) && dominators.dominates(header, arc.from)) work.push_back(arc.from);
    }
    if (!work.empty()) nesting.size[header] = 1;
    while (!work.empty()) {
      const Block block = outermost(work.back());
      work.pop_back();
      if (block == header) continue;
      mergedInto[block] = nesting.enclosing[block] = header;
      nesting.size[header] += std::max(nesting.size[block], 1U);
      for (const Arc arc : predecessors[block]) {
        if (walk.reached(arc.from)) work.push_back(arc.from);
      }
    }
  }
  return nesting;
}

// The reverse postorder, with room set aside for a whole loop when its header comes up.
Table<Block, Block> newNumbers(const DepthFirstWalk& walk, const Nesting& nesting) {
  Table<Block, Block> numbers(walk.number.size());
  Table<Block, uint32_t> nextInLoop(walk.number.size());
  uint32_t nextOutside = 0;
  for (const Block block : walk.reversePostorder) {
    uint32_t& next = nesting.enclosing[block] ? nextInLoop[nesting.enclosing[block]] : nextOutside;
    numbers[block] = Block(next);
    nextInLoop[block] = next + 1;
    next += std::max(nesting.size[block], 1U);
  }
  return numbers;
}

void renumber(Function& function, std::span<const Block> order, const Table<Block, Block>& numbers) {
  Table<Block, BlockInfo> blocks;
  blocks.reserve(order.size() + order.size() / 4);
  for (const Block old : order) {
    for (Edge& edge : blocks[blocks.add(function[old])].successors()) edge.target = numbers[edge.target];
  }
  function.blocks = std::move(blocks);
  for (Instruction& instruction : function.values) {
    if (instruction.block) instruction.block = numbers[instruction.block];
  }
}

}  // namespace

Flow arrange(Function& function) {
  const DepthFirstWalk walk(function);
  Flow flow;
  flow.predecessors = Predecessors(function);
  flow.dominators = DominatorTree(immediateDominators(walk, flow.predecessors), walk.reversePostorder);
  const Nesting nesting = findLoops(walk, flow.predecessors, flow.dominators);
  const Table<Block, Block> numbers = newNumbers(walk, nesting);

  const auto count = static_cast<uint32_t>(walk.preorder.size());
  std::vector<Block> order(count);
  for (const Block old : walk.preorder) order[numbers[old].number] = old;

  flow.loopOf.resize(count);
  for (const Block old : order) {
    const Block block = numbers[old];
    const Loop around = nesting.enclosing[old] ? flow.loopOf[numbers[nesting.enclosing[old]]] : Loop();
    flow.loopOf[block] = around;
    if (nesting.size[old] == 0) continue;
    const uint32_t depth = around ? flow.loops[around].depth + 1 : 1;
    flow.loopOf[block] = flow.loops.add({block, Block(block.number + nesting.size[old]), around, depth});
    if (around) flow.loops[around].innermost = false;
  }

  if (count == function.blocks.size() && std::is_sorted(order.begin(), order.end())) return flow;
  renumber(function, order, numbers);
  Table<Block, Block> parents(count);
  for (const Block old : order) {
    if (old != kEntry) parents[numbers[old]] = numbers[flow.dominators.parent(old)];
  }
  for (Block& block : order) block = numbers[block];
  flow.dominators = DominatorTree(std::move(parents), order);
  flow.predecessors = Predecessors(function);
  return flow;
}

}  // namespace whilec::ir
