// If-conversion: in a loop, a branch between two short arms gives way to running both and selecting.
// Inner branches go first, so whole elseif chains flatten while they stay cheap.
#include <algorithm>
#include <set>
#include <tuple>

#include "opt/analysis/branch_costs.h"
#include "opt/vector/vector_plan.h"

namespace whilec::opt {
namespace {

// The headers of loops, by serial number.
using LoopSet = std::set<uint32_t>;

class Converter {
 public:
  Converter(Unit& unit, const LoopSet& forVectors)
      : unit_(unit),
        forVectors_(forVectors),
        function_(unit.function),
        flow_(unit.flow()),
        builder_(function_),
        entries_(function_.blocks.size()) {
    for (const Block block : function_.blocks.keys())
      entries_[block] = static_cast<uint32_t>(flow_.predecessors[block].size());
  }

  bool run() {
    bool changed = false;
    for (uint32_t number = function_.blocks.size(); number-- > 0;) {
      const Block block(number);
      if (!flow_.loopOf[block] || function_[block].exit != Exit::Branch || function_[block].cold) continue;
      loop_ = &flow_.loops[flow_.loopOf[block]];
      const BranchCosts costs(function_, flow_, block, forVectors_.contains(function_[loop_->header].serial));
      builder_.enter(block);
      builder_.at(function_[block].exitOffset);
      while (joinConditions(block, costs)) changed = true;
      changed = flatten(block, costs) || changed;
    }
    if (changed) unit_.reshaped();
    return changed;
  }

 private:
  const Instruction& definition(Value value) const { return function_[function_.resolve(value)]; }

  bool isPlain(Block block) const {
    return function_[block].parameters.count == 0 && !function_[block].cold && loop_->contains(block) &&
           block != loop_->header;
  }

  // The two arms, if the edges meet again after at most one block each.
  std::optional<std::array<Arm, 2>> armsOf(const std::array<Edge, 2>& edges) const {
    std::array<Arm, 2> arms{Arm{{}, edges[0]}, Arm{{}, edges[1]}};
    const auto stepInto = [&](Arm& arm) {
      const Block block = arm.exit.target;
      if (isPlain(block) && entries_[block] == 1 && function_[block].exit == Exit::Jump)
        arm = {block, function_[block].edges[0]};
    };
    for (const unsigned steps : {0U, 1U, 2U, 3U}) {
      std::array<Arm, 2> tried = arms;
      if ((steps & 1U) != 0) stepInto(tried[0]);
      if ((steps & 2U) != 0) stepInto(tried[1]);
      if (tried[0].exit.target == tried[1].exit.target) return tried;
    }
    return std::nullopt;
  }

  void speculate(Block arm) {
    for (const Value value : function_.takeBody(arm)) {
      for (Value& operand : function_.operands(value)) operand = function_.resolve(operand);
      if (isDivision(function_[value].op)) makeSafeToSpeculate(builder_, value);
      function_.append(builder_.block(), value);
    }
    function_[arm].exit = Exit::Unreachable;
  }

  // 1 if the condition is as wanted, else 0.
  Value truthOf(Value condition, bool wanted) {
    const Instruction test = definition(condition);
    if (wanted && (test.op == Op::Compare || joined_.contains(condition))) return condition;
    if (test.op == Op::Compare && isInteger(definition(test.args[0]).type)) {
      return builder_.compare(negated(test.relation), test.args[0], test.args[1]);
    }
    return builder_.compare(wanted ? Relation::NotEqual : Relation::Equal, condition, builder_.integer(0));
  }

  // `a and b` and `a or b` are two branches with one target in common. They become one if all is short.
  bool joinConditions(Block block, const BranchCosts& costs) {
    for (const size_t slot : {0U, 1U}) {
      const Block second = function_[block].edges[slot].target;
      const Edge shared = function_[block].edges[1 - slot];
      if (!isPlain(second) || entries_[second] != 1 || function_[second].exit != Exit::Branch) continue;
      const BlockInfo inner = function_[second];
      const size_t sharedSlot = inner.edges[0].target == shared.target ? 0 : 1;
      if (inner.edges[sharedSlot].target != shared.target || !isPlain(shared.target)) continue;
      if (!loop_->contains(inner.edges[1 - sharedSlot].target) || !costs.mayAlwaysRun(second, shared.target))
        continue;

      const Value early = truthOf(function_[block].condition, slot == 1);
      speculate(second);
      const Value toShared = builder_.binary(Op::Or, early, truthOf(inner.condition, sharedSlot == 0));
      joined_.insert(toShared);
      function_[block].condition = toShared;
      function_[block].edges = {inner.edges[sharedSlot], inner.edges[1 - sharedSlot]};
      --entries_[shared.target];
      return true;
    }
    return false;
  }

  // A conditional step of 1 is a sum with the condition, which keeps the variable's own chain short.
  Value choose(Value condition, Value yes, Value no) {
    for (const auto& [stepped, plain, when] : {std::tuple(yes, no, true), std::tuple(no, yes, false)}) {
      const Instruction sum = function_[stepped];
      if (sum.op != Op::Add || function_.resolve(sum.args[0]) != plain || !function_.isConstant(sum.args[1]))
        continue;
      const int64_t step = function_[sum.args[1]].integer();
      if (step != 1 && step != -1) continue;
      return builder_.binary(step == 1 ? Op::Add : Op::Sub, plain,
                             builder_.resize(Op::ZeroExtend, sum.type, truthOf(condition, when)));
    }
    return builder_.select(condition, yes, no);
  }

  bool flatten(Block block, const BranchCosts& costs) {
    constexpr int kLongestAbsorbed = 200;
    const Value condition = function_[block].condition;
    const auto arms = armsOf(function_[block].edges);
    if (!arms || !costs.mayFlatten(*arms, condition)) return false;
    const auto [yes, no] = *arms;
    for (const Block arm : {yes.block, no.block}) {
      if (arm) speculate(arm);
    }
    const Block join = yes.exit.target;
    std::vector<Value> arguments;
    for (uint32_t i = 0; i < yes.exit.arguments.count; ++i) {
      const Value first = function_.resolve(function_[yes.exit.arguments][i]);
      const Value second = function_.resolve(function_[no.exit.arguments][i]);
      arguments.push_back(first == second ? first : choose(condition, first, second));
      if (first != second)
        function_[arguments.back()].variable = function_[function_[function_[join].parameters][i]].variable;
    }
    builder_.jump(join, arguments);
    // Absorbing a long block again and again would take quadratic time; tidying does it once.
    if (--entries_[join] == 1 && isShorterThan(function_, join, kLongestAbsorbed))
      absorbSuccessor(function_, block);
    return true;
  }

  Unit& unit_;
  const LoopSet& forVectors_;
  Function& function_;
  const Flow& flow_;
  Builder builder_;
  Table<Block, uint32_t> entries_;
  std::set<Value> joined_;
  const LoopInfo* loop_ = nullptr;
};

void convert(Unit& unit, const LoopSet& forVectors) {
  if (!Converter(unit, forVectors).run()) return;
  tidyBlocks(unit);
  simplify(unit);
  prune(unit);
}

// Vectors repay far more conversion, so a small program is first tried out on a copy.
LoopSet loopsThatWouldVectorise(Unit& unit) {
  constexpr uint32_t kMostValues = 20'000;
  LoopSet loops;
  if (!unit.function.target.vectors || unit.function.values.size() > kMostValues) return loops;
  for (const LoopInfo& loop : unit.flow().loops) {
    if (loop.innermost && loop.end.number - loop.header.number > 1)
      loops.insert(unit.function[loop.header].serial);
  }
  if (loops.empty()) return loops;
  Function copy = unit.function;
  Unit trial(copy);
  convert(trial, loops);
  hoistInvariants(trial);
  for (const LoopInfo& loop : trial.flow().loops) {
    if (!planVectors(copy, loop)) loops.erase(copy[loop.header].serial);
  }
  return loops;
}

}  // namespace

void convertBranches(Unit& unit) { Converter(unit, loopsThatWouldVectorise(unit)).run(); }

}  // namespace whilec::opt
