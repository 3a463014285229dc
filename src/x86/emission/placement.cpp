#include "x86/emission/placement.h"

#include <algorithm>

#include "ir/idioms.h"

namespace whilec::x86 {
namespace {

using ir::Op;
using ir::Relation;

constexpr uint32_t kLongestTurned = 64;  // blocks; in a longer loop one jump does not show

bool isUnlikely(const ir::Function& function, ir::Arc arc) {
  const ir::BlockInfo& from = function[arc.from];
  if (from.exit != ir::Exit::Branch || function[from.condition].op != Op::Compare) return false;
  const ir::Instruction& compare = function[from.condition];
  const ir::Instruction& left = function[compare.args[0]];
  const Relation relation = arc.slot == 0 ? compare.relation : negated(compare.relation);
  const bool isParity =
      left.op == Op::And && function.isConstant(left.args[1]) && function[left.args[1]].integer() == 1;
  if (ir::asDivisibilityTest(function, compare)) return relation == Relation::BelowEqual;
  return relation == Relation::Equal && !isParity && left.op != Op::Compare;
}

}  // namespace

Table<ir::Block, bool> blocksToSetAside(const ir::Function& function, const ir::Flow& flow,
                                        const regalloc::VirtualCode& program, bool guess) {
  Table<ir::Block, bool> aside(function.blocks.size());
  for (const ir::Block block : function.blocks.keys()) {
    const ir::Loop loop = flow.loopOf[block];
    const bool isArm =
        guess && loop && !flow.isHeader(block) && block.number + 1 != flow.loops[loop].end.number;
    aside[block] = program.blocks[block].cold ||
                   (isArm && std::ranges::all_of(flow.predecessors[block], [&](ir::Arc arc) {
                      if (flow.loopOf[arc.from] != loop) return false;
                      // Going on with the loop is never a coincidence.
                      const bool otherStays =
                          flow.loops[loop].contains(function[arc.from].edges[1 - arc.slot].target);
                      return aside[arc.from] || (otherStays && isUnlikely(function, arc));
                    }));
  }
  return aside;
}

bool latchGoesFirst(const ir::Function& function, const ir::Flow& flow, const Table<ir::Block, bool>& aside,
                    ir::Loop loop) {
  const ir::LoopInfo& info = flow.loops[loop];
  const ir::Block latch(info.end.number - 1);
  if (latch == info.header || latch.number - info.header.number > kLongestTurned ||
      flow.loopOf[latch] != loop || aside[latch] || aside[info.header] ||
      flow.predecessors[info.header].back().from != latch)
    return false;
  const auto isInLine = [&](ir::Arc arc) { return !aside[arc.from]; };
  return function[latch].exit == ir::Exit::Branch &&
         std::ranges::count_if(flow.predecessors[latch], isInLine) > 1;
}

std::vector<ir::Block> mainLine(const ir::Function& function, const ir::Flow& flow,
                                IndexRange<ir::Block> segment, const Table<ir::Block, bool>& aside,
                                bool turnLoops) {
  std::vector<ir::Block> order;
  order.reserve(segment.last.number - segment.first.number);
  for (const ir::Block block : segment) {
    if (aside[block]) continue;
    order.push_back(block);
    if (!turnLoops || !flow.loopOf[block]) continue;
    const ir::LoopInfo& loop = flow.loops[flow.loopOf[block]];
    if (block.number + 1 != loop.end.number || aside[loop.header] ||
        block.number - loop.header.number > kLongestTurned)
      continue;
    const auto header = std::find(order.rbegin(), order.rend(), loop.header) + 1;
    if (latchGoesFirst(function, flow, aside, flow.loopOf[block])) {
      std::rotate(header.base(), order.end() - 1, order.end());
    } else if (function[block].exit == ir::Exit::Jump && function[block].edges[0].target == loop.header) {
      const auto lastTest = std::find_if(order.rbegin(), header, [&](ir::Block each) {
        return flow.loopOf[each] == flow.loopOf[block] &&
               std::ranges::any_of(function[each].successors(),
                                   [&](const ir::Edge& edge) { return edge.target == loop.end; });
      });
      std::rotate(header.base(), lastTest.base(), order.end());
    }
  }
  return order;
}

}  // namespace whilec::x86
