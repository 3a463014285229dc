#include "x86/placement.h"

#include <algorithm>

namespace whilec::x86 {
namespace {

using ir::Op;
using ir::Relation;

bool isUnlikely(const ir::Function& function, ir::Arc arc) {
  const ir::BlockInfo& from = function[arc.from];
  if (from.exit != ir::Exit::Branch || function[from.condition].op != Op::Compare) return false;
  const ir::Instruction& compare = function[from.condition];
  const ir::Instruction& left = function[compare.args[0]];
  const Relation relation = arc.slot == 0 ? compare.relation : negated(compare.relation);
  const bool isParity =
      left.op == Op::And && function.isConstant(left.args[1]) && function[left.args[1]].integer() == 1;
  const bool isDivisibility =
      relation == Relation::BelowEqual && function.isConstant(compare.args[1]) &&
      (left.op == Op::RotateRight || (left.op == Op::Mul && function.isConstant(left.args[1])));
  return (relation == Relation::Equal && !isParity && left.op != Op::Compare) || isDivisibility;
}

}  // namespace

Table<ir::Block, bool> blocksToSetAside(const ir::Function& function, const ir::Flow& flow,
                                        const regalloc::Program& program, bool guess) {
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

}  // namespace whilec::x86
