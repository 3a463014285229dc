// Loop peeling: copies of a loop's first rounds go before it, where its counter is still a constant.
//
// That pays in a search for a divisor, as in `d := 2; while ... x mod d ...`. Most such searches end in
// their first rounds, and a division by a constant is far cheaper than one by a variable.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

constexpr int kMostCopied = 96;  // instructions of one loop
constexpr int kMostLoops = 24;   // beyond that a program is long, not hot

Value lastSetIn(const Function& function, Block block, Variable variable) {
  Value stored;
  for (const Value value : function.body(block)) {
    if (function[value].op == Op::Set && function[value].variable == variable)
      stored = function[value].args[0];
  }
  return stored;
}

// Whether the loop changes the variable, which is given a constant shortly before it.
bool countsFromConstant(const Function& function, const Flow& flow, const LoopInfo& loop, Variable variable) {
  constexpr int kFurthestBack = 4;
  bool moves = false;
  for (const Block block : loop.blocks()) moves = moves || lastSetIn(function, block, variable);
  Block block = loop.header;
  for (int step = 0; moves && step < kFurthestBack && !flow.predecessors[block].empty(); ++step) {
    block = flow.predecessors[block].front().from;
    if (const Value stored = lastSetIn(function, block, variable)) return function.isConstant(stored);
  }
  return false;
}

// The variable that the instruction divides by, if there is one.
Variable divisorOf(const Function& function, Value value) {
  const Instruction& instruction = function[value];
  const bool divides = isDivision(instruction.op) ||
                       (instruction.op == Op::Call && instruction.routine == Routine::WholeRemainder);
  if (!divides) return {};
  const Instruction& divisor = function[function.operands(value)[1]];
  return divisor.op == Op::Get ? divisor.variable : Variable();
}

int roundsToPeel(const Function& function, const Flow& flow, const LoopInfo& loop) {
  int size = 0;
  int exits = 0;
  Variable divisor;
  for (const Block block : loop.blocks()) {
    for (const Value value : function.body(block)) {
      if (++size > kMostCopied) return 0;
      if (!divisor) divisor = divisorOf(function, value);
    }
    if (++size > kMostCopied) return 0;
    for (const Edge& edge : function[block].successors()) exits += loop.contains(edge.target) ? 0 : 1;
  }
  const bool searches = exits > 1 && divisor && countsFromConstant(function, flow, loop, divisor);
  return searches ? std::min(2, kMostCopied / size) : 0;
}

// Variables are still in memory, so only a part of an expression can be used after its loop.
Table<Loop, bool> loopsWithResults(Function& function, const Flow& flow) {
  Table<Loop, bool> hasResults(flow.loops.size());
  forEachUse(function, [&](Value value, Block user) {
    const Loop loop = function[value].block ? flow.loopOf[function[value].block] : Loop();
    if (loop && !flow.loops[loop].contains(user)) hasResults[loop] = true;
  });
  return hasResults;
}

}  // namespace

void peelSearches(Unit& unit) {
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  std::vector<std::pair<Loop, int>> chosen;
  for (const Loop loop : flow.loops.keys()) {
    const LoopInfo& info = flow.loops[loop];
    if (!info.innermost || !info.parent || function[info.header].parameters.count != 0) continue;
    if (const int rounds = chosen.size() < kMostLoops ? roundsToPeel(function, flow, info) : 0)
      chosen.emplace_back(loop, rounds);
  }
  if (chosen.empty()) return;

  const Table<Loop, bool> hasResults = loopsWithResults(function, flow);
  Copier copier(function);
  for (const auto& [loop, rounds] : chosen) {
    if (hasResults[loop]) continue;
    const LoopInfo& info = flow.loops[loop];
    Block entry = info.header;
    for (int round = 0; round < rounds; ++round) entry = copier.copyRound(info, entry);
    copier.forget();
    for (const Arc arc : flow.predecessors[info.header]) {
      if (!info.contains(arc.from)) edgeOf(function, arc).target = entry;
    }
    unit.reshaped();
  }
}

}  // namespace whilec::opt
