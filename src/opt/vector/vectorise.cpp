// Loop vectorisation: runs many rounds of a loop at once, one in each lane of a vector. The loop may have
// branches and inner loops of its own. This file chooses the loops; docs/vectoriser.md shows the whole.
#include <algorithm>

#include "opt/analysis/ranges.h"
#include "opt/vector/attach.h"
#include "opt/vector/latches.h"
#include "opt/vector/summary.h"
#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

// Beyond these a program is long, not hot.
constexpr int kLargestLoop = 400;
constexpr int kMostToExamine = 4000;
constexpr size_t kMostToVectorise = 24;
constexpr uint32_t kMostForIntervals = 20000;

class Chooser {
 public:
  Chooser(Function& function, const Flow& flow, const Intervals& intervals)
      : function_(function), flow_(flow), intervals_(intervals) {}

  // An outer loop must beat the vectors in it, so it is judged after them. It comes first in the result.
  std::vector<Vectorisation> run() {
    std::vector<Vectorisation> chosen;
    for (uint32_t i = flow_.loops.size(); i-- > 0 && budget_ > 0 && chosen.size() < kMostToVectorise;) {
      const Loop loop(i);
      Formulas formulas(function_);
      std::optional<Vectorisation> best = isWorthALook(loop) ? bestFor(loop, formulas) : std::nullopt;
      if (!best) continue;
      facts_.vectorised[loop] = best->widths;
      materialise(*best, formulas);
      chosen.push_back(std::move(*best));
    }
    std::ranges::reverse(chosen);
    return chosen;
  }

 private:
  bool isWorthALook(Loop loop) {
    int size = 0;
    for (const Block block : flow_.loops[loop].blocks()) {
      size += 1 + static_cast<int>(function_[block].parameters.count);
      for (Value value = function_[block].first; value && size <= kLargestLoop; value = function_[value].next)
        ++size;
      if (size > kLargestLoop) break;
    }
    budget_ -= size;
    return size <= kLargestLoop && Nest::isRegular(function_, flow_, loop);
  }

  struct CountedExits {
    std::vector<Arc> exits;
    Value rounds;  // a formula: so many are sure to pass all of those exits
  };

  CountedExits countRounds(Loop loop, Formulas& formulas, Evolution& evolution) const {
    CountedExits count;
    const LoopInfo& info = flow_.loops[loop];

    for (const Block block : info.blocks()) {
      const BlockInfo branch = function_[block];
      if (branch.exit != Exit::Branch || flow_.loopOf[block] != loop || !runsInEveryRound(flow_, loop, block))
        continue;
      const uint32_t slot = info.contains(branch.edges[0].target) ? 1 : 0;
      if (info.contains(branch.edges[slot].target) || knownComparison(function_, branch.condition)) continue;
      const std::optional<TripCount> trips = evolution.countWhile(branch.condition, slot == 1);
      if (!trips) continue;
      count.exits.push_back({block, slot});
      count.rounds = count.rounds ? formulas.unsignedMinimum(count.rounds, trips->rounds) : trips->rounds;
    }
    return count;
  }

  // An induction variable that stays in a narrow interval, such as a digit, cannot take many steps.
  void limitRounds(Loop loop, const Formulas& formulas, Evolution& evolution) {
    constexpr int64_t kNarrow = 200;
    for (const Value parameter : valuesOf(function_, function_[flow_.loops[loop].header].parameters)) {
      const Recurrence* recurrence = isInteger(function_[parameter].type) ? evolution.of(parameter) : nullptr;
      if (recurrence == nullptr || degreeOf(recurrence->chain) != 1 ||
          !formulas.constantOf(recurrence->chain[1]))
        continue;
      const Interval interval = intervals_.of(parameter);
      if (interval.within(INT32_MIN, UINT32_MAX) && interval.high - interval.low < kNarrow)
        facts_.rounds[loop] = static_cast<double>(interval.high - interval.low) / 2 + 1;
    }
  }

  std::optional<Vectorisation> bestFor(Loop loop, Formulas& formulas) {
    Evolution evolution(formulas, flow_, loop);
    CountedExits count = countRounds(loop, formulas, evolution);
    const MemoryPlan memory = planMemory(formulas, evolution, flow_, loop);
    if (memory.rounds)
      count.rounds = count.rounds ? formulas.unsignedMinimum(count.rounds, memory.rounds) : memory.rounds;
    if (const auto known = count.rounds ? formulas.constantOf(count.rounds) : std::nullopt;
        known && *known >= 0)
      facts_.rounds[loop] = static_cast<double>(*known) + 1;
    else
      limitRounds(loop, formulas, evolution);

    const Nest nest(function_, flow_, loop);
    std::optional<Vectorisation> best;
    for (const Strategy strategy : {Strategy::Replay, Strategy::Speculate}) {
      for (const bool runAhead : {false, true}) {
        std::optional<Plan> plan = planVectors(nest, evolution, count.exits, memory, strategy, runAhead);
        if (!plan) continue;
        plan->intervals = &intervals_;
        std::vector<Estimate> widths;
        for (const VectorUnit& unit : function_.target.vectorUnits) {
          if (unit.bits > function_.target.vectorBits) continue;
          // The widest version that pays serves all wider processors too.
          const int processorBits = widths.empty() ? function_.target.vectorBits : unit.bits;
          const Estimate width = estimate(*plan, unit, processorBits, facts_);
          if (width.gain >= kLeastGain) widths.push_back(width);
        }
        if (!widths.empty() && (!best || widths.front().gain > best->widths.front().gain))
          best = Vectorisation{std::move(*plan), widths, count.rounds};
      }
    }
    return best;
  }

  void materialise(Vectorisation& chosen, Formulas& formulas) {
    Builder builder(function_);
    builder.enter(preheaderOf(flow_, chosen.plan.nest.loop));
    builder.at(function_[builder.block()].exitOffset);
    if (chosen.rounds) chosen.rounds = formulas.materialise(builder, chosen.rounds);
    for (auto& [access, start] : chosen.plan.memory.starts) start = formulas.materialise(builder, start);
    for (Carried& carried : chosen.plan.carried) {
      if (carried.role == Role::Induction) carried.step = formulas.materialise(builder, carried.step);
    }
  }

  Function& function_;
  const Flow& flow_;
  const Intervals& intervals_;
  LoopFacts facts_;
  int budget_ = kMostToExamine;
};

std::set<Variable> arraysInLanes(const Function& function, const std::vector<Vectorisation>& chosen) {
  std::set<Variable> arrays;
  for (const Vectorisation& one : chosen) {
    for (const auto& [access, start] : one.plan.memory.starts) {
      if (function[access].op != Op::LoadByte) arrays.insert(function.arrayOf(function[access]));
    }
  }
  return arrays;
}

LoopSummary summaryOf(const Vectorisation& chosen, std::set<Hazard> hazards) {
  const Plan& plan = chosen.plan;
  LoopSummary summary{
      {}, 8 * chosen.widths.front().layout.laneBytes(), plan.runsInnerLoops(), std::move(hazards)};
  for (const Carried& carried : plan.carried)
    summary.carried.emplace(carried.role, (*plan.nest.function)[carried.parameter].type);
  return summary;
}

}  // namespace

void vectoriseLoops(Unit& unit) {
  if (unit.function.target.vectorBits == 0 || unit.isLong()) return;
  const std::set<uint32_t> latches = addLatches(unit);
  const Flow& flow = unit.flow();
  Intervals intervals{unit.function, {}};
  if (!flow.loops.empty() && unit.function.values.size() <= kMostForIntervals)
    intervals.known = findIntervals(unit);
  const std::vector<Vectorisation> chosen = Chooser(unit.function, flow, intervals).run();
  padArrays(unit.function, arraysInLanes(unit.function, chosen));
  const Value vectorBits =
      chosen.empty() ? Value() : Builder(unit.function).emit({.op = Op::HasVectors, .type = Type::I32});
  for (const Vectorisation& one : chosen) {
    const std::set<Hazard> hazards = attachVectors(unit, one, vectorBits);
    if (unit.inspection.onVectorLoop) unit.inspection.onVectorLoop(summaryOf(one, hazards));
  }
  bypassLatches(unit.function, flow, latches);
  if (!chosen.empty() || !latches.empty()) unit.reshaped();
}

}  // namespace whilec::opt
