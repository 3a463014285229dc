#include "opt/vector/plan.h"

#include <algorithm>

#include "opt/vector/scratch.h"
#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

bool hasLanes(const Plan& plan, Value value) {
  const Function& function = *plan.nest.function;
  const Instruction& instruction = function[value];
  if (instruction.op == Op::Parameter || instruction.op == Op::Check || plan.isInLanes(value)) return true;
  if (!isComputation(instruction.op) || instruction.op == Op::TestBit) return false;
  const auto isWide = [&](Value one) { return function[one].type == Type::I64; };
  return (!isWide(value) && std::ranges::none_of(function.operands(value), isWide)) ||
         fitsWholeLanes(function, value);
}

class VectorPlanner {
 public:
  VectorPlanner(const Nest& nest, Evolution& evolution, std::span<const Arc> counted,
                const MemoryPlan& memory)
      : plan_(nest), function_(*nest.function), evolution_(evolution) {
    plan_.memory = memory;
    for (const Arc arc : memory.passedGuards) plan_.countedExits.insert(keyOf(arc));
    for (const Arc arc : counted) plan_.countedExits.insert(keyOf(arc));
    for (const Value parameter : function_[function_[nest.header()].parameters])
      plan_.carried.push_back({.parameter = parameter});
  }

  std::optional<Plan> run(Strategy strategy, bool runAhead) {
    if (!classify()) return std::nullopt;
    plan_.speculates = strategy == Strategy::Speculate;
    if (plan_.speculates && !speculate()) return std::nullopt;
    if (runAhead) findRecurrences(nest_, needed_, plan_.carried);
    if (runAhead != plan_.has(Role::Recurrence) || (!runAhead && !plan_.has(Role::Induction)))
      return std::nullopt;
    findSerialPart();
    findParallelPart();
    plan_.hasWideLanes = needsWideLanes();
    findDivergence(plan_);
    return isFeasible() ? std::optional(std::move(plan_)) : std::nullopt;
  }

 private:
  // Gives each carried value its role under the bets so far. False if they leave no path through the loop.
  bool classify() {
    if (!nest_.settle()) return false;
    needed_ = neededValues(nest_, plan_.bets);
    const Users users = usersAmong(nest_, needed_);
    plan_.wholeLeaves.clear();
    for (Carried& carried : plan_.carried) {
      carried.next = nest_.resolve(nest_.argumentOf(nest_.backArcOf(nest_.loop), carried.parameter));
      if (carried.role == Role::Steady) continue;
      carried.role = carried.next == carried.parameter ? Role::Steady : Role::Serial;
      if (carried.role == Role::Serial && !findInduction(nest_, evolution_, carried))
        findReduction(nest_, users, plan_.bets, carried, plan_.wholeLeaves);
    }
    return true;
  }

  // False if there is nothing to bet on, or if the bets leave no path through the loop.
  bool speculate() {
    bool betting = false;
    for (const Value value : needed_) {
      if (hasLanes(plan_, value) || nest_.alwaysRuns(function_[value].block)) continue;
      nest_.exclude(function_[value].block);
      betting = true;
    }
    if (betting && !classify()) return false;
    // Of two values that take turns, the one that counts up is the likelier to change.
    for (const bool evenCounters : {false, true}) {
      for (Carried& carried : plan_.carried) {
        if (carried.role != Role::Serial || (!evenCounters && sometimesCounts(carried))) continue;
        if (!betOnSteady(nest_, carried, plan_.bets)) continue;
        if (!classify()) return false;
        betting = true;
      }
    }
    std::erase_if(plan_.bets, [&](const Bet& bet) { return !nest_.isLive(function_[bet.select].block); });
    return betting && classify();
  }

  bool sometimesCounts(const Carried& carried) const {
    return !nest_.isInvariant(carried.next) &&
           std::ranges::any_of(nest_.inputsOf(carried.next), [&](Nest::InputUse use) {
             return static_cast<bool>(stepBetween(nest_, carried.parameter, use.value));
           });
  }

  bool branchesSerially(Block block) const {
    return function_[block].exit == Exit::Branch && plan_.isSerial(function_[block].condition);
  }

  // A branch on a serial value is opaque, and so is an inner loop with anything serial in it.
  bool isOpaque(Block block) const {
    if (plan_.serialBlocks.contains(block)) return true;
    const Loop inner = nest_.loopAfter(block);
    if (!inner) return nest_.arcsFrom(block).size() == 2 && branchesSerially(block);
    const LoopInfo& loop = nest_.flow->loops[inner];
    for (const Block part : loop.blocks()) {
      if (nest_.isLive(part) && branchesSerially(part)) return true;
    }
    const auto within = [&](Value value) { return loop.contains(function_[value].block); };
    return std::ranges::any_of(plan_.serial, within) || std::ranges::any_of(plan_.bets, [&](const Bet& bet) {
             return within(bet.select) && plan_.isSerial(bet.condition);
           });
  }

  bool isSerial(Value value) const {
    const Instruction& instruction = function_[value];
    if (!hasLanes(plan_, value) || plan_.serialBlocks.contains(instruction.block)) return true;
    if (instruction.op == Op::Parameter && instruction.block != nest_.header()) {
      const auto isHidden = [&](Arc arc) {
        return plan_.isOpaque(arc.from) || plan_.serialBlocks.contains(arc.from);
      };
      if (std::ranges::any_of(nest_.arcsInto(instruction.block), isHidden)) return true;
    }
    return std::ranges::any_of(nest_.inputsOf(value),
                               [&](Nest::InputUse use) { return plan_.serial.contains(use.value); });
  }

  void findSerialPart() {
    const auto size = [&] { return plan_.serial.size() + plan_.opaque.size() + plan_.serialBlocks.size(); };
    for (size_t known = SIZE_MAX; known != size();) {
      known = size();
      for (const Block block : nest_.blocks()) {
        for (const Value value : nest_.valuesOf(block)) {
          if (needed_.contains(value) && isSerial(value)) plan_.serial.insert(value);
        }
        if (nest_.flow->loopOf[block] == nest_.loop && isOpaque(block)) hideAfter(block);
      }
      for (Carried& carried : plan_.carried) {
        const bool spoilt =
            carried.role == Role::Reduction && std::ranges::any_of(carried.chain, [&](Value link) {
              return plan_.serial.contains(link) || isGuardedSerially(link);
            });
        if (spoilt) carried.role = Role::Serial;
        if (carried.role == Role::Serial) plan_.serial.insert(carried.parameter);
      }
    }
  }

  // The replay cannot test the size of a total that it does not have.
  bool isGuardedSerially(Value link) const {
    return std::ranges::any_of(plan_.serial, [&](Value value) {
      return function_[value].op == Op::Compare && nest_.resolve(function_[value].args[0]) == link;
    });
  }

  // The vectors go from an opaque block straight to where its paths join.
  void hideAfter(Block block) {
    plan_.opaque.insert(block);
    if (const Loop inner = nest_.loopAfter(block)) {
      for (const Block part : nest_.flow->loops[inner].blocks()) {
        if (nest_.isLive(part)) plan_.serialBlocks.insert(part);
      }
    }
    for (const Arc arc : nest_.arcsOnward(block)) {
      for (Block step = nest_.targetOf(arc); step != nest_.joinOf(block); step = nest_.joinOf(step))
        plan_.serialBlocks.insert(step);
    }
  }

  void findParallelPart() {
    std::set<Value> shared;  // what the replay reads from the lanes
    const auto share = [&](Value value) {
      value = nest_.resolve(value);
      if (!nest_.isInvariant(value) && !plan_.serial.contains(value)) shared.insert(value);
    };
    std::set<Value>& parallel = plan_.parallel;
    for (const Value value : needed_) {
      if (plan_.serial.contains(value)) {
        for (const Nest::InputUse input : nest_.inputsOf(value)) share(input.value);
      } else if (function_[value].op == Op::Check && !plan_.memory.passedChecks.contains(value)) {
        parallel.insert(value);
      } else if (function_[value].op == Op::StoreElement) {
        parallel.insert({value, nest_.resolve(function_[value].args[2])});
      }
    }
    for (const Block block : nest_.blocks()) {
      const std::optional<Arc> stray = nest_.strayArcOf(block);
      if (function_[block].exit != Exit::Branch || (stray && plan_.isCounted(*stray)) ||
          branchesSerially(block))
        continue;
      parallel.insert(nest_.resolve(function_[block].condition));
      if (plan_.replays() && (!stray || plan_.serialBlocks.contains(block)))
        share(function_[block].condition);
    }
    for (const Bet& bet : plan_.bets) {
      if (!plan_.isSerial(bet.condition)) parallel.insert(nest_.resolve(bet.condition));
    }
    for (const Carried& carried : plan_.carried) {
      if (carried.role == Role::Serial) share(carried.next);
      if (carried.role == Role::Reduction) parallel.insert(carried.next);
      if (carried.role == Role::Recurrence) plan_.ahead.insert(carried.chain.begin(), carried.chain.end());
    }
    parallel.insert(shared.begin(), shared.end());

    std::set<Value> loaded;  // the vectors need not work these out again
    for (const Carried& carried : plan_.carried) {
      if (carried.role == Role::Recurrence) loaded.insert({carried.parameter, carried.next});
    }
    plan_.buffers = shared.size() + 2 * loaded.size();
    for (const auto& [access, start] : plan_.memory.starts) loaded.insert(access);  // nor their positions
    nest_.close(parallel, loaded);
    for (const Loop inner : nest_.innerLoops())
      plan_.buffers += plan_.replays() ? nest_.exitsOf(inner).size() : 0;
  }

  // Besides what the vectors compute, each recurrence has a buffer, and each counter of doubles has lanes.
  bool needsWideLanes() const {
    const auto isWide = [&](Value value) {
      return function_[value].type == Type::I64 || function_[value].type == Type::F64;
    };
    const auto computesWide = [&](Value value) {
      return isWide(value) || (function_[value].op != Op::Check && !plan_.isInLanes(value) &&
                               std::ranges::any_of(function_.operands(value), isWide));
    };
    const auto keepsWide = [&](const Carried& carried) {
      return carried.role == Role::Recurrence
                 ? isWide(carried.parameter)
                 : carried.role == Role::Induction && function_[carried.parameter].type == Type::F64;
    };
    return std::ranges::any_of(plan_.parallel, computesWide) || std::ranges::any_of(plan_.carried, keepsWide);
  }

  bool needsNoInnerLoop(Value condition) const {
    std::set<Value> slice{nest_.resolve(condition)};
    nest_.close(slice);
    return std::ranges::all_of(slice, [&](Value value) {
      const Instruction& instruction = function_[value];
      if (plan_.serial.contains(value) || nest_.flow->loopOf[instruction.block] != nest_.loop) return false;
      return instruction.op != Op::Parameter || instruction.block == nest_.header();
    });
  }

  // Tells whether the replay has an exit.
  bool sortExits() {
    bool leavesSerially = false;
    for (const Block block : nest_.blocks()) {
      const std::optional<Arc> stray = nest_.strayArcOf(block);
      if (!stray || plan_.isCounted(*stray)) continue;
      const bool isSerial = branchesSerially(block) || plan_.serialBlocks.contains(block);
      leavesSerially = leavesSerially || isSerial;
      const auto comesLater = [&](Loop inner) {
        return plan_.runsInLanes(inner) && nest_.flow->loops[inner].header > block;
      };
      if (isSerial && std::ranges::any_of(nest_.innerLoops(), comesLater))
        plan_.mayLeaveBeforeInnerLoop = true;
      const Block target = nest_.targetOf(*stray);
      if (function_[target].cold || nest_.info().contains(target)) continue;
      plan_.stopsEarly = true;
      if (!isSerial && nest_.flow->loopOf[block] == nest_.loop && nest_.alwaysRuns(block) &&
          needsNoInnerLoop(function_[block].condition))
        plan_.exitsTestedFirst.push_back(*stray);
    }
    return leavesSerially;
  }

  // A bet on what is the same in every lane is lost in the first, unless it is won for ever.
  bool betsAreSound() const {
    const auto isSound = [&](Value condition, Block block) {
      return nest_.isInvariant(condition) || plan_.varies(condition, block);
    };
    for (const Block block : nest_.blocks()) {
      const std::optional<Arc> stray = nest_.strayArcOf(block);
      const bool isBet =
          stray && nest_.info().contains(nest_.targetOf(*stray)) && !function_[nest_.targetOf(*stray)].cold;
      if (isBet && !isSound(function_[block].condition, block)) return false;
    }
    return std::ranges::all_of(plan_.bets, [&](const Bet& bet) {
      const Block block = function_[bet.select].block;
      return !plan_.isSerial(bet.condition) && !plan_.serialBlocks.contains(block) &&
             isSound(bet.condition, block);
    });
  }

  bool isFeasible() {
    const bool leavesSerially = sortExits();
    if (plan_.speculates && !betsAreSound()) return false;
    // A recurrence that decides when its loop ends, such as a number that loses its digits, soon does.
    if (plan_.has(Role::Recurrence) && nest_.isFlat() && plan_.countedExits.empty()) return false;
    // If memory is reached one place at a time, the vectors would do little more than count its positions.
    const auto reachesMemory = [&](Value value) {
      return isLoad(function_[value].op) || function_[value].op == Op::StoreElement;
    };
    if (nest_.isFlat() && std::ranges::any_of(plan_.serial, reachesMemory)) return false;
    if (plan_.hasWideLanes && std::ranges::any_of(plan_.parallel, reachesMemory)) return false;
    const auto acts = [&](Value value) {
      return hasEffect(function_[value]) && function_[value].op != Op::Check;
    };
    plan_.needsDryRun = leavesSerially && std::ranges::any_of(plan_.serial, acts);
    if (plan_.needsDryRun) {
      // A dry run leaves out the effects, so nothing may depend on them, or wait for ever in front of them.
      const auto hindersDryRun = [&](Value value) {
        return !isPure(function_[value]) && function_[value].op != Op::Parameter &&
               function_[value].type != Type::Void;
      };
      const auto repeats = [&](Block block) { return nest_.flow->loopOf[block] != nest_.loop; };
      if (std::ranges::any_of(plan_.serial, hindersDryRun) ||
          std::ranges::any_of(plan_.serialBlocks, repeats))
        return false;
    }
    return !plan_.parallel.empty() && plan_.buffers <= Scratch::kMostBuffers;
  }

  Plan plan_;
  Nest& nest_ = plan_.nest;
  const Function& function_;
  Evolution& evolution_;
  std::set<Value> needed_;
};

}  // namespace

bool Plan::has(Role role) const {
  return std::ranges::any_of(carried, [&](const Carried& one) { return one.role == role; });
}

bool Plan::runsInnerLoops() const {
  return std::ranges::any_of(nest.innerLoops(), [&](Loop inner) { return runsInLanes(inner); });
}

std::optional<Plan> planVectors(const Nest& nest, Evolution& evolution, std::span<const Arc> counted,
                                const MemoryPlan& memory, Strategy strategy, bool runAhead) {
  return VectorPlanner(nest, evolution, counted, memory).run(strategy, runAhead);
}

}  // namespace whilec::opt
