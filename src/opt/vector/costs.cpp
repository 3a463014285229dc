#include "opt/vector/costs.h"

#include <algorithm>
#include <cmath>

namespace whilec::opt {
namespace {

constexpr double kStartUp = 45;  // to set the vectors up, and to gather their results
constexpr double kStore = 0.5;
constexpr double kWrongGuess = 14;
constexpr double kLikelyInnerRounds = 16;
constexpr double kLikelyCountedRounds = 300;
constexpr double kLikelySearchRounds = 100;

struct Cost {
  double issue;    // the share of the processor that it takes
  double latency;  // until its result is there
};
struct Costs {
  Cost scalar;
  Cost vector;  // of one part
};

Costs divisionCosts(const Plan& plan, const Instruction& division) {
  const Function& function = *plan.nest.function;
  const Value divisor = division.args[1];
  const LoopInfo& loop = plan.nest.flow->loops[plan.nest.flow->loopOf[division.block]];
  if (function.isConstant(divisor)) return {{1.2, 6}, {2.2, 12}};
  if (isInvariant(function, loop, divisor) && division.type == Type::I32) return {{1.5, 8}, {3, 16}};
  return {{6, 13}, {plan.varies(divisor, division.block) ? 5.0 : 3.0, 24}};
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
    case Op::Call: return {{20, 20}, {0, 0}};
    default: return {{0.3, 1}, {0.3 + check, 2}};
  }
}

class Estimator {
 public:
  Estimator(const Plan& plan, const KnownRounds& knownRounds)
      : plan_(plan),
        nest_(plan.nest),
        function_(*nest_.function),
        knownRounds_(knownRounds),
        needed_(neededValues(nest_, plan.bets)) {}

  Estimate run(int bits) {
    const double scalar = scalarRound(nest_.loop, needed_);
    // More parts hide more latency. AVX2 has too few registers for many.
    const Layout layout{bits, plan_.hasDoubles, bits > 256 ? kMostParts : 2};
    double besides =
        plan_.replays() ? scalarRound(nest_.loop, plan_.serial) * (plan_.rehearses ? 1.3 : 1) + 0.5 : 0;
    if (!plan_.ahead.empty() && !alternates())
      besides += scalarRound(nest_.loop, plan_.ahead, storesAhead()) + 0.5;
    const double lanes = (vectorRound(nest_.loop, layout.parts) + 2) / layout.lanes();
    // In a short batch, the scalar code of one runs beside the vectors of the next.
    double vector =
        nest_.isFlat() ? std::max(lanes, besides) + 0.2 * std::min(lanes, besides) : lanes + besides;
    if (plan_.speculates) vector += lanes * (nest_.isFlat() ? 0.5 : 2);
    if (vector >= scalar) return {layout};

    const double overhead = kStartUp + lanes * layout.lanes();
    const double breakEven = std::ceil(overhead / (scalar - vector));
    const bool isCounted = !plan_.countedExits.empty() && !plan_.stopsEarly;
    double rounds = isCounted || !nest_.isFlat() ? kLikelyCountedRounds : kLikelySearchRounds;
    // A product soon overflows, so the loop that makes one is short.
    const auto isProduct = [](const Carried& one) {
      return one.role == Role::Reduction && one.op == Op::Mul;
    };
    if (std::ranges::any_of(plan_.carried, isProduct)) rounds = kLikelyInnerRounds;
    if (!nest_.flow->loops[nest_.loop].parent) rounds *= 100;
    if (knownRounds_.contains(nest_.loop)) rounds = knownRounds_.at(nest_.loop);
    const double scalarRounds = isCounted ? 1 : 1 + breakEven;
    return {
        layout,
        rounds * scalar / (scalarRounds * scalar + overhead + std::max(rounds - scalarRounds, 0.0) * vector),
        static_cast<int64_t>(std::min(breakEven, 1e6))};
  }

 private:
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
    return knownRounds_.contains(inner) ? knownRounds_.at(inner) : kLikelyInnerRounds;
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
          for (const Nest::Use input : nest_.inputsOf(value)) {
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
  double scalarRound(Loop loop, const std::set<Value>& values, double extra = 0) const {
    const bool isWhole = &values == &needed_;
    double cycles = 0.5 + extra;
    for (const Block block : nest_.blocks()) {
      if (nest_.flow->loopOf[block] != loop) continue;
      double own = 0;
      for (const Value value : nest_.valuesOf(block))
        own += values.contains(value) ? costsOf(plan_, value).scalar.issue : 0;
      const bool forks = nest_.arcsFrom(block).size() == 2 && nest_.joinOf(block);
      if (forks && (isWhole || own > 0 || nest_.isFlat())) own += 0.15 * kWrongGuess;
      const Loop inner = nest_.loopAfter(block);
      if (inner && (isWhole || (&values == &plan_.serial && plan_.isOpaque(block))))
        own += roundsOf(inner) * scalarRound(inner, values) +
               (plan_.divergent.contains(inner) ? kWrongGuess / 2 : 0);
      cycles += nest_.alwaysRuns(block) || loop != nest_.loop ? own : own / 2;
    }
    return std::max(cycles, latencyOf(loop, values, &Costs::scalar));
  }

  // The last lane to leave keeps the others waiting, most of all in a search for a divisor, which is
  // mostly over at once.
  double waitingIn(Loop inner) const {
    if (!plan_.divergent.contains(inner)) return 1;
    if (countsDigits(inner)) return 1.1;
    const auto triesDivisor = [&](Value value) {
      const Instruction& test = function_[value];
      if (test.op != Op::Compare || isOrdering(test.relation) || nest_.flow->loopOf[test.block] != inner)
        return false;
      const Instruction& tested = function_[test.args[0]];
      return isRemainder(tested.op) && function_.isConstant(test.args[1]) &&
             !isInvariant(function_, nest_.flow->loops[inner], tested.args[1]) &&
             !isCarried(test.args[0], inner);
    };
    if (std::ranges::none_of(plan_.parallel, triesDivisor)) return 1.8;
    return nest_.exitsOf(inner).size() > 1 ? 8 : 3;
  }

  // Neighbouring numbers have about as many digits.
  bool countsDigits(Loop inner) const {
    const std::vector<Arc> exits = nest_.exitsOf(inner);
    const Instruction& test = function_[nest_.resolve(function_[exits.front().from].condition)];
    if (exits.size() > 1 || test.op != Op::Compare) return false;
    const Instruction& rest = function_[nest_.resolve(test.args[0])];
    return (has(rest.op, trait::kQuotient) || rest.op == Op::ShiftRight) &&
           function_.isConstant(rest.args[1]);
  }

  bool isCarried(Value value, Loop inner) const {
    return std::ranges::count(function_[edgeOf(function_, nest_.backArcOf(inner)).arguments], value) != 0;
  }

  // One round of a loop for a whole batch.
  double vectorRound(Loop loop, int parts) const {
    double cycles = plan_.divergent.contains(loop) ? 1 + 0.6 * parts : 0.5;
    for (const Block block : nest_.blocks()) {
      if (nest_.flow->loopOf[block] != loop || plan_.serialBlocks.contains(block)) continue;
      for (const Value value : nest_.valuesOf(block)) {
        if (!plan_.parallel.contains(value)) continue;
        const Costs costs = costsOf(plan_, value);
        cycles += plan_.varying.contains(value) ? costs.vector.issue * parts : costs.scalar.issue;
      }
      if (function_[block].exit == Exit::Branch) cycles += 0.3 * parts;
      const Loop inner = nest_.loopAfter(block);
      if (inner && !plan_.isOpaque(block))
        cycles += roundsOf(inner) * waitingIn(inner) * vectorRound(inner, parts) + kWrongGuess;
    }
    return loop == nest_.loop ? cycles : std::max(cycles, latencyOf(loop, plan_.parallel, &Costs::vector));
  }

  const Plan& plan_;
  const Nest& nest_;
  const Function& function_;
  const KnownRounds& knownRounds_;
  std::set<Value> needed_;
};

}  // namespace

Estimate estimate(const Plan& plan, int bits, const KnownRounds& knownRounds) {
  return Estimator(plan, knownRounds).run(bits);
}

}  // namespace whilec::opt
