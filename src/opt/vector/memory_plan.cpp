#include "opt/vector/memory_plan.h"

#include <algorithm>

#include "opt/vector/lanes.h"

namespace whilec::opt {
namespace {

constexpr size_t kMostAccesses = 24;

class MemoryPlanner {
 public:
  MemoryPlanner(Formulas& formulas, Evolution& evolution, const Flow& flow, Loop loop)
      : formulas_(formulas),
        function_(formulas.function()),
        evolution_(evolution),
        flow_(flow),
        loop_(flow.loops[loop]) {}

  MemoryPlan run() {
    if (!loop_.innermost || !survey()) return {};
    for (const auto& [array, accesses] : elements_) addArray(array, accesses);
    for (const Value load : mayChangeStrings_ ? std::vector<Value>() : bytes_) addByte(load);
    for (const Value check : checks_) {
      const Instruction& test = function_[function_[check].args[0]];
      if (isBelow(test) && inside_.contains({test.args[0], test.args[1]})) plan_.passedChecks.insert(check);
    }
    return std::move(plan_);
  }

 private:
  static bool isBelow(const Instruction& test) {
    return test.op == Op::Compare && test.relation == Relation::Below;
  }
  bool isStore(Value access) const { return function_[access].op == Op::StoreElement; }
  Value positionOf(Value access) const { return function_[access].args[1]; }
  Value word(int64_t number) { return formulas_.number(Type::I64, number); }

  bool survey() {
    size_t accesses = 0;
    for (const Block block : loop_.blocks()) {
      for (const Value value : function_.body(block)) {
        const Instruction& instruction = function_[value];
        if (instruction.op == Op::LoadElement || instruction.op == Op::StoreElement) {
          elements_[function_.arrayOf(instruction)].push_back(value);
          ++accesses;
        } else if (instruction.op == Op::LoadByte) {
          bytes_.push_back(value);
        } else if (instruction.op == Op::Check) {
          checks_.push_back(value);
        } else if (hasEffect(instruction)) {
          mayChangeStrings_ = true;
        }
      }
    }
    return accesses + bytes_.size() <= kMostAccesses;
  }

  // The first position, if each round's is one more than the last's.
  Value startOf(Value position) {
    const Recurrence* recurrence = evolution_.of(position);
    const bool hasUnitStride = recurrence != nullptr && recurrence->assumptions == 0 &&
                               degreeOf(recurrence->chain) == 1 &&
                               formulas_.constantOf(recurrence->chain[1]) == 1;
    return hasUnitStride ? recurrence->chain[0] : Value();
  }

  void limitTo(Value rounds) {
    plan_.rounds = plan_.rounds ? formulas_.unsignedMinimum(plan_.rounds, rounds) : rounds;
  }

  // How many positions there are from `start` on, with `margin` more after them, below `bound`.
  Value roomFrom(Value start, Value bound, int64_t margin) {
    const Value first = formulas_.binary(Op::Add, formulas_.unary(Op::ZeroExtend, Type::I64, start), margin);
    const Value end = formulas_.unary(Op::ZeroExtend, Type::I64, bound);
    const Value room = formulas_.binary(Op::Sub, end, first);
    const Value isInside = formulas_.compare(Relation::Below, first, end);
    return formulas_.select(isInside, room, word(0));
  }

  // A batch loads before it stores, and makes each store for all its rounds at once. That is wrong if a round
  // uses a place that a round shortly before it has stored to. Gives the test for that.
  Value dependenceAmong(const std::map<Value, Value>& starts) {
    Value depends = formulas_.number(Type::I32, 0);
    for (const auto& [store, stored] : starts) {
      for (const auto& [access, used] : starts) {
        if (!isStore(store) || stored == used) continue;
        const Value distance = formulas_.binary(Op::Sub, stored, used);
        depends = formulas_.binary(Op::Or, formulas_.compare(Relation::Below, distance, kMostLanes), depends);
      }
    }
    return depends;
  }

  // If the loop stores to the array, vectors make all of its accesses or none.
  void addArray(Variable array, const std::vector<Value>& accesses) {
    const bool isStored = std::ranges::any_of(accesses, [&](Value access) { return isStore(access); });
    const Value length = formulas_.number(Type::I32, function_.variables[array].length);
    std::map<Value, Value> starts;
    for (const Value access : accesses) {
      const Value position = positionOf(access);
      if (const Value start = startOf(position)) {
        starts[access] = start;
      } else if (isStored) {
        return;
      } else if (isInvariant(function_, loop_, position)) {
        plan_.starts[access] = position;
        plan_.fixedLoads.insert(access);
        limitUnless(formulas_.compare(Relation::AboveEqual, position, length));
        inside_.emplace(position, length);
      }
    }
    const Value depends = dependenceAmong(starts);
    if (formulas_.constantOf(depends).value_or(0) != 0) return;
    if (!formulas_.constantOf(depends)) limitUnless(depends);
    for (const auto& [access, start] : starts) {
      plan_.starts[access] = start;
      limitTo(roomFrom(start, length, 0));
      inside_.emplace(positionOf(access), length);
    }
  }

  void limitUnless(Value isUnsafe) {
    const Value none = word(0);
    limitTo(formulas_.select(isUnsafe, none, word(INT32_MAX)));
  }

  // A string's length shows only in the guard in front of each load, which compares with a shortened word.
  void addByte(Value load) {
    const Instruction access = function_[load];
    const Instruction index = function_[access.args[1]];
    const auto arcs = flow_.predecessors[access.block];
    const auto sharesBlock = [&](Value other) {
      return other != load && function_[other].block == access.block;
    };
    if (!isInvariant(function_, loop_, access.args[0]) || index.op != Op::ZeroExtend || arcs.size() != 1 ||
        arcs[0].slot != 0 || function_[arcs[0].from].exit != Exit::Branch ||
        std::ranges::any_of(bytes_, sharesBlock))
      return;
    const Instruction guard = function_[function_[arcs[0].from].condition];
    const auto [position, length, unused] = guard.args;
    if (!isBelow(guard) || position != index.args[0] || function_[length].op != Op::Truncate ||
        !isInvariant(function_, loop_, length))
      return;
    if (const Value start = startOf(position)) {
      plan_.starts[load] = start;
      plan_.passedGuards.push_back({arcs[0].from, 1});
      limitTo(roomFrom(start, length, kMostLanes));
    }
  }

  Formulas& formulas_;
  Function& function_;
  Evolution& evolution_;
  const Flow& flow_;
  LoopInfo loop_;
  std::map<Variable, std::vector<Value>> elements_;
  std::vector<Value> bytes_;
  std::vector<Value> checks_;
  bool mayChangeStrings_ = false;
  std::set<std::pair<Value, Value>> inside_;  // positions, and the lengths that they stay below
  MemoryPlan plan_;
};

}  // namespace

MemoryPlan planMemory(Formulas& formulas, Evolution& evolution, const Flow& flow, Loop loop) {
  return MemoryPlanner(formulas, evolution, flow, loop).run();
}

void padArrays(Function& function, const std::set<Variable>& arrays) {
  for (const Variable array : arrays) function.variables[array].length += kMostLanes;
}

}  // namespace whilec::opt
