// Loop rotation: `while c do body` becomes `if c then repeat body while c`.
//
// A round then takes one jump instead of two, and what stands before the loop runs only if the loop does.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {

void rotateLoops(Unit& unit) {
  constexpr int kLongestTest = 40;
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  if (flow.loops.empty()) return;
  const Table<Block, bool> contained = selfContainedBlocks(function);
  Copier copier(function);

  for (const LoopInfo& loop : flow.loops) {
    const auto mayLeave = [&](Block block) {
      return std::ranges::any_of(function[block].successors(), [&](const Edge& edge) {
        return edge.target.number < contained.size() && !loop.contains(edge.target);
      });
    };
    const auto arcs = flow.predecessors[loop.header];
    const bool testsLast =
        std::ranges::any_of(arcs, [&](Arc arc) { return loop.contains(arc.from) && mayLeave(arc.from); });
    if (testsLast || !mayLeave(loop.header) || !contained[loop.header] ||
        !isShorterThan(function, loop.header, kLongestTest))
      continue;

    const Block test = copier.copyBlock(loop.header);
    for (const Arc arc : arcs) {
      if (loop.contains(arc.from)) edgeOf(function, arc).target = test;
    }
    unit.reshaped();
  }
}

}  // namespace whilec::opt
