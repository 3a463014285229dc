// Unrolls a short loop that hands values along, as in `a := b; b := t`, to two rounds. The registers can
// then simply change roles between the rounds, and need no moves. Each round keeps its own test.
#include <algorithm>
#include <utility>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

size_t slotToItself(const Function& function, Block block) {
  return function[block].edges[0].target == block ? 0 : 1;
}

bool handsValuesAlong(const Function& function, const LoopInfo& loop) {
  constexpr int kLongest = 16;
  const Block block = loop.header;
  const BlockInfo& info = function[block];
  if (loop.end.number != block.number + 1 || info.exit != Exit::Branch ||
      info.edges[0].target == info.edges[1].target)
    return false;
  return isShorterThan(function, block, kLongest) &&
         std::ranges::any_of(
             function[info.edges[slotToItself(function, block)].arguments], [&](Value argument) {
               return function[argument].op == Op::Parameter && function[argument].block == block;
             });
}

}  // namespace

void unrollLoops(Unit& unit) {
  Function& function = unit.function;
  Builder builder(function);
  std::vector<Block> loops;
  for (const LoopInfo& loop : unit.flow().loops) {
    if (handsValuesAlong(function, loop)) loops.push_back(loop.header);
  }
  if (loops.empty()) return;
  unit.reshaped();

  // Either round may be the last, so what is used afterwards must pass through a block where they meet.
  Table<Block, Block> meetings(function.blocks.size());
  for (const Block block : loops) {
    const Block meeting = meetings[block] = builder.addBlock("after_loop");
    Edge& exit = function[block].edges[1 - slotToItself(function, block)];
    function[meeting].exit = Exit::Jump;
    function[meeting].edges[0] = std::exchange(exit, {meeting});
  }
  Table<Value, Value> afterwards(function.values.size());
  Table<Block, std::vector<Value>> escaping(meetings.size());
  const auto forEachOutsideUse = [&](auto visit) {
    for (const Block block : function.blocks.keys()) {
      const auto ifOutside = [&](Value& operand) {
        if (const Block home = function[operand].block; home && home != block && meetings[home])
          visit(operand);
      };
      for (const Value value : function.body(block))
        std::ranges::for_each(function.operands(value), ifOutside);
      forEachExitOperand(function, block, ifOutside);
    }
  };
  forEachOutsideUse([&](Value used) {
    if (!std::exchange(afterwards[used], used)) escaping[function[used].block].push_back(used);
  });
  for (const Block block : loops) {
    for (const Value value : escaping[block])
      afterwards[value] =
          builder.addParameter(meetings[block], function[value].type, function[value].variable);
  }
  forEachOutsideUse([&](Value& used) { used = afterwards[used]; });

  Copier copier(function);
  for (const Block block : loops) {
    const size_t again = slotToItself(function, block);
    function[block].edges[1 - again].arguments = function.addList(escaping[block]);
    for (uint32_t i = 0; i < function[block].parameters.count; ++i) {
      copier.map(function[function[block].parameters][i],
                 function[function[block].edges[again].arguments][i]);
    }
    const Block second = copier.copyBlock(block);
    function[block].edges[again] = {second};
  }
}

}  // namespace whilec::opt
