// If-conversion: in a loop, a branch between two short arms gives way to running both and selecting.
// Inner branches go first, so whole elseif chains flatten while they stay cheap.
#include <algorithm>
#include <map>
#include <tuple>

#include "opt/analysis/branch_costs.h"
#include "opt/scalar/algebra.h"

namespace whilec::opt {
namespace {

class IfConverter {
 public:
  explicit IfConverter(Unit& unit)
      : unit_(unit),
        function_(unit.function),
        flow_(addPreheaders(unit)),
        formulas_(function_),
        builder_(function_),
        entries_(function_.blocks.size()) {
    for (const Block block : function_.blocks.keys())
      entries_[block] = static_cast<uint32_t>(flow_.predecessors[block].size());
  }

  void run() {
    bool changed = false;
    for (uint32_t number = function_.blocks.size(); number-- > 0;) {
      const Block block(number);
      if (!flow_.loopOf[block] || function_[block].exit != Exit::Branch || function_[block].cold) continue;
      loop_ = &flow_.loops[flow_.loopOf[block]];
      costs_.erase(costs_.upper_bound(flow_.loopOf[block]), costs_.end());  // of loops that are done
      BranchCosts& costs =
          costs_.try_emplace(flow_.loopOf[block], formulas_, flow_, flow_.loopOf[block]).first->second;
      builder_.enter(block);
      builder_.at(function_[block].exitOffset);
      while (joinConditions(block, costs)) changed = true;
      changed = flatten(block, costs) || changed;
    }
    if (changed) unit_.reshaped();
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
    if (wanted && isTruth(function_, condition)) return condition;
    if (test.op == Op::Compare && isInteger(definition(test.args[0]).type)) {
      return builder_.compare(negated(test.relation), test.args[0], test.args[1]);
    }
    return builder_.compare(wanted ? Relation::NotEqual : Relation::Equal, condition, builder_.integer(0));
  }

  bool areAlike(const Edge& first, const Edge& second) const {
    const auto resolve = [&](Value value) { return function_.resolve(value); };
    return first.target == second.target &&
           std::ranges::equal(function_[first.arguments], function_[second.arguments], {}, resolve, resolve);
  }

  // `a and b` and `a or b` are two branches with one target in common. They become one if all is short.
  bool joinConditions(Block block, BranchCosts& costs) {
    for (const size_t slot : {0U, 1U}) {
      const Block second = function_[block].edges[slot].target;
      const Edge shared = function_[block].edges[1 - slot];
      if (!isPlain(second) || entries_[second] != 1 || function_[second].exit != Exit::Branch) continue;
      const BlockInfo inner = function_[second];
      const size_t sharedSlot = inner.edges[0].target == shared.target ? 0 : 1;
      if (!areAlike(inner.edges[sharedSlot], shared) || function_[shared.target].cold ||
          !loop_->contains(shared.target) || !loop_->contains(inner.edges[1 - sharedSlot].target) ||
          !costs.paysToSpeculate(second, function_[block].condition, slot == 0))
        continue;

      const Value early = truthOf(function_[block].condition, slot == 1);
      speculate(second);
      const Value toShared = builder_.binary(Op::Or, early, truthOf(inner.condition, sharedSlot == 0));
      function_[block].condition = toShared;
      function_[block].edges = {inner.edges[sharedSlot], inner.edges[1 - sharedSlot]};
      --entries_[shared.target];
      return true;
    }
    return false;
  }

  // Choosing what to add, and not between two sums, keeps the variable's own chain short. A conditional step
  // of 1 is the condition itself.
  Value choose(Value condition, Value yes, Value no) {
    for (const auto& [stepped, plain, when] : {std::tuple(yes, no, true), std::tuple(no, yes, false)}) {
      if (!isStepOfOne(function_, stepped, plain)) {
        const Value term = termBetween(function_, stepped, plain);
        if (!term) continue;
        const Value zero = function_.constant(function_[plain].type, 0);
        return builder_.binary(Op::Add, plain,
                               builder_.select(condition, when ? term : zero, when ? zero : term));
      }
      const Instruction sum = function_[stepped];
      const Value count = builder_.resize(sum.type == Type::F64 ? Op::IntegerToReal : Op::ZeroExtend,
                                          sum.type, truthOf(condition, when));
      return builder_.binary(definition(sum.args[1]).integer() == -1 ? Op::Sub : sum.op, plain, count);
    }
    // Only a comparison of doubles gives the mask that chooses between doubles without a branch.
    const Instruction test = definition(condition);
    if (function_[yes].type == Type::F64 &&
        (test.op != Op::Compare || definition(test.args[0]).type != Type::F64)) {
      const Value truth = builder_.unary(Op::IntegerToReal, Type::F64, truthOf(condition, true));
      condition = builder_.compare(Relation::Greater, truth, builder_.real(0.5));
    }
    return builder_.select(condition, yes, no);
  }

  bool flatten(Block block, BranchCosts& costs) {
    constexpr int kLongestAbsorbed = 200;
    const Value condition = function_[block].condition;
    const auto arms = armsOf(function_[block].edges);
    if (!arms || !costs.paysToFlatten(*arms, condition)) return false;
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
  Function& function_;
  const Flow& flow_;
  Formulas formulas_;
  Builder builder_;
  Table<Block, uint32_t> entries_;
  std::map<Loop, BranchCosts> costs_;
  const LoopInfo* loop_ = nullptr;
};

}  // namespace

void convertBranches(Unit& unit) { IfConverter(unit).run(); }

}  // namespace whilec::opt
