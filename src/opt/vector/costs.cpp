#include "opt/vector/costs.h"

#include <algorithm>
#include <cmath>

namespace whilec::opt {
namespace {

constexpr int kRegistersForPart = 8;
constexpr double kStartUp = 45;  // to set the vectors up, and to gather their results
constexpr double kStore = 0.5;
constexpr double kWrongGuess = 14;
constexpr double kLikelyInnerRounds = 16;
constexpr double kLikelyCountedRounds = 300;
constexpr double kLikelySearchRounds = 100;
// For the last lane to leave a loop. This is hopeful, since the program counts how long they really wait.
constexpr double kWaiting = 1.25;

struct Cost {
  double issue;    // the share of the processor that it takes
  double latency;  // until its result is there
};
struct Costs {
  Cost scalar;
  Cost vector;      // of one part
  double once = 0;  // for all the parts
};

Costs divisionCosts(const Plan& plan, const Instruction& division) {
  const Function& function = *plan.nest.function;
  const Value divisor = division.args[1];
  const LoopInfo& loop = plan.nest.flow->loops[plan.nest.flow->loopOf[division.block]];
  if (function.isConstant(divisor)) return {{1.2, 6}, {2.2, 12}};
  if (isInvariant(function, loop, divisor) && division.type == Type::I32) return {{1.5, 8}, {3, 16}};
  if (plan.varies(divisor, division.block)) return {{6, 13}, {5, 24}};
  // A divisor that the lanes share needs only one division, for its reciprocal.
  return {{6, 13}, {3, 24}, isInvariant(function, loop, divisor) ? 0.0 : 6.0};
}

Costs costsOf(const Plan& plan, Value value) {
  const Instruction& instruction = (*plan.nest.function)[value];
  if (isDivision(instruction.op)) return divisionCosts(plan, instruction);
  if (isConversion(instruction.op)) return {{0.7, 4}, {0.8, 5}};
  const double check = instruction.type == Type::I64 ? 0.7 : 0;
  switch (instruction.op) {
    case Op::Parameter: return {{0, 0}, {0.2, 0}};
    case Op::Mul: return {{0.4, 3}, {0.5 + check, 3}};
    case Op::RealAdd:
    case Op::RealSub: return {{0.5, 2.5}, {0.5, 2.5}};
    case Op::RealMul: return {{0.5, 3}, {0.5, 3}};
    case Op::RealDiv: return {{4.5, 13}, {5, 13}};
    case Op::Compare: return {{0.25, 1}, {0.6, 4}};
    case Op::LoadByte:
    case Op::LoadElement: return {{0.5, 0}, {0.7, 0}};
    case Op::StoreElement: return {{1, 0}, {1.5, 0}};
    case Op::Call: return {{20, 20}, {0, 0}};
    default: return {{0.3, 1}, {0.3 + check, 2}};
  }
}

// The cycles of one round of a loop.
struct RoundCost {
  double cycles = 0;
  double inLoops = 0;  // of those, in the inner loops that the lanes run,
  double rounds = 0;   // which go round so often

  void addLoop(double times, const RoundCost& inner) {
    cycles += times * inner.cycles;
    inLoops += times * inner.cycles;
    rounds += times * (1 + inner.rounds);
  }
};

class Estimator {
 public:
  Estimator(const Plan& plan, int processorBits, const LoopFacts& facts)
      : plan_(plan),
        nest_(plan.nest),
        function_(*nest_.function),
        facts_(facts),
        needed_(neededValues(nest_, plan.bets)) {
    for (const Loop inner : nest_.innerLoops()) {
      if (!facts.vectorised.contains(inner)) continue;
      for (const Estimate& width : facts.vectorised.at(inner)) {
        if (width.layout.unit.bits <= processorBits) vectorised_.try_emplace(inner, width);
      }
    }
  }

  Estimate run(const VectorUnit& unit) {
    const RoundCost alone = scalarRound(nest_.loop, needed_, true);
    const double scalar = alone.cycles;
    // More parts hide more latency. Each needs registers of its own.
    const LaneLayout layout{unit, plan_.hasWideLanes,
                            std::min(unit.registers / kRegistersForPart, kMostParts)};
    double besides = plan_.replays()
                         ? scalarRound(nest_.loop, plan_.serial).cycles * (plan_.needsDryRun ? 1.3 : 1) + 0.5
                         : 0;
    if (!plan_.ahead.empty() && !alternates())
      besides += scalarRound(nest_.loop, plan_.ahead, false, storesAhead()).cycles + 0.5;
    const RoundCost batch = vectorRound(nest_.loop, layout.parts);
    const double lanes = (batch.cycles + 2) / layout.lanes();
    // In a short batch, the scalar code of one runs beside the vectors of the next.
    double vector =
        nest_.isFlat() ? std::max(lanes, besides) + 0.2 * std::min(lanes, besides) : lanes + besides;
    if (plan_.speculates) vector += lanes * (nest_.isFlat() ? 0.5 : 2);
    if (vector >= scalar) return {layout};

    const double overhead = kStartUp + lanes * layout.lanes();
    const double breakEven = std::ceil(overhead / (scalar - vector));
    const bool isCounted = !plan_.countedExits.empty() && !plan_.stopsEarly;
    double rounds = isCounted || !nest_.isFlat() ? kLikelyCountedRounds : kLikelySearchRounds;
    if (!nest_.flow->loops[nest_.loop].parent) rounds *= 100;
    if (facts_.rounds.contains(nest_.loop)) rounds = facts_.rounds.at(nest_.loop);
    const double scalarRounds = isCounted ? 1 : 1 + breakEven;
    return {
        layout,
        rounds * scalar / (scalarRounds * scalar + overhead + std::max(rounds - scalarRounds, 0.0) * vector),
        scalar / vector, static_cast<int64_t>(std::min(breakEven, 1e6)), pricesOf(alone, batch, besides)};
  }

 private:
  // Nothing tells which inner loop a lane's rounds were in, so many are priced as in the best vectorised one.
  Prices pricesOf(const RoundCost& alone, const RoundCost& batch, double besides) const {
    if (batch.rounds == 0) return {};
    const double unit = batch.inLoops / batch.rounds;
    const RoundCost plain = scalarRound(nest_.loop, needed_);
    const double inScalarCode = plain.inLoops / plain.rounds / unit;
    Prices prices{.innerRound = inScalarCode,
                  .round = (alone.cycles - alone.inLoops - besides) / unit,
                  .batch = (batch.cycles - batch.inLoops) / unit};
    for (const auto& [inner, width] : vectorised_) {
      if (!plan_.runsInLanes(inner)) continue;
      prices.innerRound = std::min(prices.innerRound, inScalarCode / width.peakGain / kLeastGain);
      prices.shortRounds = std::max(prices.shortRounds, width.breakEven);
    }
    prices.shortRound = inScalarCode - prices.innerRound;
    return prices;
  }

  // Each recurrence is stored in each round, and again for the lanes if they need its next value.
  double storesAhead() const {
    double cycles = 0;
    for (const Carried& one : plan_.carried) {
      if (one.role == Role::Recurrence) cycles += plan_.parallel.contains(one.next) ? 2 * kStore : kStore;
    }
    return cycles;
  }

  // Whether the recurrences only change signs, so that one batch of them serves for all.
  bool alternates() const {
    return std::ranges::all_of(plan_.ahead, [&](Value value) {
      const Instruction& instruction = function_[value];
      const auto isUnit = [&](Value operand) {
        const Instruction& number = function_[operand];
        return number.op == Op::Constant &&
               std::abs(number.type == Type::F64 ? number.real() : static_cast<double>(number.integer())) <=
                   1;
      };
      const bool negates =
          instruction.op == Op::Sub || instruction.op == Op::RealSub
              ? isUnit(instruction.args[0])
              : (instruction.op == Op::Mul || instruction.op == Op::RealMul) && isUnit(instruction.args[1]);
      return negates || instruction.op == Op::Parameter || instruction.op == Op::RealNegate;
    });
  }

  double roundsOf(Loop inner) const {
    return facts_.rounds.contains(inner) ? facts_.rounds.at(inner) : kLikelyInnerRounds;
  }

  // The longest chain of `values` from a parameter of the loop round to itself.
  double latencyOf(Loop loop, const std::set<Value>& values, Cost Costs::*kind) const {
    const LoopInfo& info = nest_.flow->loops[loop];
    double longest = 0;
    for (const Value parameter : function_[function_[info.header].parameters]) {
      if (!values.contains(parameter)) continue;
      std::map<Value, double> ready{{parameter, 0}};
      for (const Block block : info.blocks()) {
        for (const Value value : nest_.isLive(block) ? nest_.valuesOf(block) : std::vector<Value>()) {
          if (!values.contains(value) || (block == info.header && function_[value].op == Op::Parameter))
            continue;
          for (const Nest::InputUse input : nest_.inputsOf(value)) {
            if (ready.contains(input.value))
              ready[value] =
                  std::max(ready[value], ready[input.value] + (costsOf(plan_, value).*kind).latency);
          }
        }
      }
      longest = std::max(longest, ready[nest_.resolve(nest_.argumentOf(nest_.backArcOf(loop), parameter))]);
    }
    return longest;
  }

  // One round of a loop in scalar code that computes `values`, and has `extra` cycles of other work.
  // If it `isHelped`, its inner loops have vectors of their own. The replay's copies of them have none.
  RoundCost scalarRound(Loop loop, const std::set<Value>& values, bool isHelped = false,
                        double extra = 0) const {
    const bool isWhole = &values == &needed_;
    RoundCost cost{0.5 + extra};
    for (const Block block : nest_.blocks()) {
      if (nest_.flow->loopOf[block] != loop) continue;
      const double share = nest_.alwaysRuns(block) || loop != nest_.loop ? 1 : 0.5;
      double own = 0;
      for (const Value value : nest_.valuesOf(block))
        own += values.contains(value) ? costsOf(plan_, value).scalar.issue : 0;
      const bool forks = nest_.arcsFrom(block).size() == 2 && nest_.joinOf(block);
      if (forks && (isWhole || own > 0 || nest_.isFlat())) own += 0.15 * kWrongGuess;
      const Loop inner = nest_.loopAfter(block);
      if (inner && (isWhole || (&values == &plan_.serial && !plan_.runsInLanes(inner)))) {
        RoundCost round = scalarRound(inner, values, isHelped);
        if (isHelped && vectorised_.contains(inner)) round.cycles /= vectorised_.at(inner).gain;
        if (plan_.runsInLanes(inner)) {
          cost.addLoop(share * roundsOf(inner), round);
        } else {
          own += roundsOf(inner) * round.cycles;
        }
        own += plan_.divergent.contains(inner) ? kWrongGuess / 2 : 0;
      }
      cost.cycles += share * own;
    }
    cost.cycles = std::max(cost.cycles, latencyOf(loop, values, &Costs::scalar));
    return cost;
  }

  // One round of a loop for a whole batch.
  RoundCost vectorRound(Loop loop, int parts) const {
    RoundCost cost{0.5};
    if (plan_.divergent.contains(loop))  // a mask, and a select for each value that a lane takes out
      cost.cycles = 1 + (0.6 + 0.3 * static_cast<double>(plan_.results.at(loop).size())) * parts;
    for (const Block block : nest_.blocks()) {
      if (nest_.flow->loopOf[block] != loop || plan_.serialBlocks.contains(block)) continue;
      for (const Value value : nest_.valuesOf(block)) {
        if (!plan_.parallel.contains(value)) continue;
        const Costs costs = costsOf(plan_, value);
        cost.cycles +=
            plan_.varying.contains(value) ? costs.vector.issue * parts + costs.once : costs.scalar.issue;
      }
      if (function_[block].exit == Exit::Branch) cost.cycles += 0.3 * parts;
      if (const Loop inner = nest_.loopAfter(block); inner && plan_.runsInLanes(inner)) {
        cost.addLoop(roundsOf(inner) * (plan_.divergent.contains(inner) ? kWaiting : 1),
                     vectorRound(inner, parts));
        cost.cycles += kWrongGuess;
      }
    }
    if (loop != nest_.loop)
      cost.cycles = std::max(cost.cycles, latencyOf(loop, plan_.parallel, &Costs::vector));
    return cost;
  }

  const Plan& plan_;
  const Nest& nest_;
  const Function& function_;
  const LoopFacts& facts_;
  std::set<Value> needed_;
  std::map<Loop, Estimate> vectorised_;  // the inner loops that have vectors of their own
};

}  // namespace

Estimate estimate(const Plan& plan, const VectorUnit& unit, int processorBits, const LoopFacts& facts) {
  return Estimator(plan, processorBits, facts).run(unit);
}

}  // namespace whilec::opt
