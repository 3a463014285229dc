// Loop-invariant code motion: what gives the same value in every round is worked out before the loop.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

// The outermost loop around the instruction that defines none of its operands, if there is one.
Loop outermostInvariant(const Function& function, const Flow& flow, Value value) {
  constexpr int kMostLevels = 16;
  const Instruction& instruction = function[value];
  // Vector code must stay behind the test that the processor can run it.
  if (isVector(instruction.type) || familyOf(instruction.op) == Family::Lanes) return {};
  Loop found;
  Loop loop = flow.loopOf[instruction.block];
  for (int level = 0; loop && level < kMostLevels; ++level, loop = flow.loops[loop].parent) {
    if (!std::ranges::all_of(function.operands(value),
                             [&](Value operand) { return isInvariant(function, flow.loops[loop], operand); }))
      break;
    found = loop;
  }
  return found;
}

}  // namespace

void hoistInvariants(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = addPreheaders(unit);
  Builder builder(function);
  for (const Block block : function.blocks.keys()) {
    if (!flow.loopOf[block] || function[block].cold) continue;
    // A check may move only if the loop is sure to reach it before it does anything that shows.
    bool certain = flow.isHeader(block);
    for (const Value value : function.takeBody(block)) {
      const Instruction instruction = function[value];
      const bool isCheck = instruction.op == Op::Check;
      const bool movable = isCheck ? certain : isPure(instruction) && instruction.op != Op::Call;
      Loop loop = movable ? outermostInvariant(function, flow, value) : Loop();
      if (loop && isCheck) loop = flow.loopOf[block];
      builder.enter(loop ? preheaderOf(flow, loop) : block);
      builder.at(instruction.offset);
      if (loop && isDivision(instruction.op)) makeSafeToSpeculate(builder, value);
      function.append(builder.block(), value);
      certain = certain && (loop || !hasEffect(instruction));
    }
  }
}

}  // namespace whilec::opt
