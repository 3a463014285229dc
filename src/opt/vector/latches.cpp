#include "opt/vector/latches.h"

#include <algorithm>

namespace whilec::opt {

std::set<uint32_t> addLatches(Unit& unit) {
  constexpr size_t kMostLatches = 64;
  Function& function = unit.function;
  const Flow& flow = addPreheaders(unit);
  std::set<uint32_t> added;
  Builder builder(function);
  for (uint32_t i = flow.loops.size(); i-- > 0 && added.size() < kMostLatches;) {
    const Block header = flow.loops[Loop(i)].header;
    const auto backArcs = flow.predecessors[header].subspan(1);
    if (backArcs.size() == 1 && flow.loopOf[backArcs.front().from] == Loop(i)) continue;
    builder.enter(builder.addBlock("latch"));
    builder.at(function[backArcs.back().from].exitOffset);
    std::vector<Value> arguments;
    for (uint32_t position = 0; position < function[header].parameters.count; ++position) {
      const auto argumentOn = [&](Arc arc) { return function[edgeOf(function, arc).arguments][position]; };
      const Value first = argumentOn(backArcs.front());
      const bool agree = std::ranges::all_of(backArcs, [&](Arc arc) { return argumentOn(arc) == first; });
      const Instruction parameter = function[function[function[header].parameters][position]];
      const Value joined = builder.addParameter(builder.block(), parameter.type, parameter.variable);
      arguments.push_back(agree ? first : joined);
    }
    builder.jump(header, arguments);
    for (const Arc arc : backArcs) edgeOf(function, arc).target = builder.block();
    added.insert(function[builder.block()].serial);
    unit.reshaped();
  }
  return added;
}

void bypassLatches(Function& function, const Flow& flow, const std::set<uint32_t>& added) {
  for (const LoopInfo& loop : flow.loops) {
    const Block latch = flow.predecessors[loop.header].back().from;
    if (!added.contains(function[latch].serial) || function[latch].edges[0].target != loop.header) continue;
    for (const Arc arc : flow.predecessors[latch]) {
      if (Edge& edge = edgeOf(function, arc); edge.target == latch) edge.target = loop.header;
    }
  }
}

}  // namespace whilec::opt
