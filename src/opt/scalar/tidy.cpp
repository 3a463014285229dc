// Tidies the graph: edges pass over empty blocks, and blocks that always run in turn become one.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

bool onlyJumps(const BlockInfo& info) {
  constexpr uint32_t kMostArguments = 32;  // each edge that passes over the block gets a copy of them
  return !info.first && info.parameters.count == 0 && info.exit == Exit::Jump &&
         info.edges[0].arguments.count <= kMostArguments;
}

// From the last block up, so that a chain of empty blocks is already one step long when an edge meets it.
void skipEmptyBlocks(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  // The next loop pass would only put it back.
  const auto isPreheader = [&](Block block) {
    const Block next = function[block].edges[0].target;
    return flow.isHeader(next) && flow.predecessors[next].front().from == block &&
           function[block].purpose == kPreheader;
  };
  for (uint32_t number = function.blocks.size(); number-- > 0;) {
    BlockInfo& info = function[Block(number)];
    for (Edge& edge : info.successors()) {
      const BlockInfo& target = function[edge.target];
      if (!onlyJumps(target) || target.cold || isPreheader(edge.target) ||
          target.edges[0].target == edge.target)
        continue;
      const auto passed = function[target.edges[0].arguments];
      edge = {target.edges[0].target, function.addList(std::vector<Value>(passed.begin(), passed.end()))};
      unit.reshaped();
    }
    const auto [first, second] = info.edges;
    if (info.exit == Exit::Branch && first.target == second.target &&
        std::ranges::equal(function[first.arguments], function[second.arguments])) {
      info.exit = Exit::Jump;
      unit.reshaped();
    }
  }
}

void mergeChains(Unit& unit) {
  Function& function = unit.function;
  const std::vector<Block> reachable = DepthFirstWalk(function).reversePostorder;
  Table<Block, uint32_t> entries(function.blocks.size());
  for (const Block block : reachable) {
    for (const Edge& edge : function[block].successors()) ++entries[edge.target];
  }
  for (const Block block : reachable) {
    while (function[block].exit == Exit::Jump && entries[function[block].edges[0].target] == 1) {
      absorbSuccessor(function, block);
      unit.reshaped();
    }
  }
}

}  // namespace

void tidyBlocks(Unit& unit) {
  skipEmptyBlocks(unit);
  mergeChains(unit);
}

}  // namespace whilec::opt
