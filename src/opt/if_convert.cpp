// If-conversion: in a loop, a branch between two short arms gives way to running both and selecting.
//
// A branch on data is mispredicted often, at some 15 cycles a time, while a few spare instructions cost
// one or two. Inner branches go first, so whole elseif chains flatten while they stay cheap.
#include <algorithm>
#include <set>
#include <tuple>

#include "opt/vector_plan.h"

namespace whilec::opt {
namespace {

// Costs are in simple instructions, for both arms and the selects.
constexpr int kUsualBudget = 24;
constexpr int kRegularBudget = 5;
constexpr int kVectorBudget = 60;
constexpr int kNever = kVectorBudget + 1;
constexpr int kLongestWait = 5;  // in cycles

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
      bold_ = forVectors_.contains(function_[loop_->header].serial);
      budget_ = bold_                                                    ? kVectorBudget
                : slowStepsFromCounters(function_[block].condition) <= 1 ? kRegularBudget
                                                                         : kUsualBudget;
      builder_.enter(block);
      builder_.at(function_[block].exitOffset);
      while (joinConditions(block)) changed = true;
      changed = flatten(block) || changed;
    }
    if (changed) unit_.reshaped();
    return changed;
  }

 private:
  // One side of a branch: the block that it runs, if any, and the edge on which it ends.
  struct Arm {
    Block block;
    Edge exit;
  };

  const Instruction& definition(Value value) const { return function_[function_.resolve(value)]; }

  int costOf(Value value) const {
    const Instruction& instruction = function_[value];
    if (instruction.op == Op::Copy) return 0;
    if (!isPure(instruction) || instruction.op == Op::Call || instruction.op == Op::RealDiv) return kNever;
    if (isDivision(instruction.op)) {  // cheap only if it becomes a multiplication
      const Value divisor = function_.resolve(instruction.args[1]);
      const bool byReciprocal = instruction.type == Type::I32 && function_.word == Type::I64 &&
                                isInvariant(function_, *loop_, divisor);
      return function_.isConstant(divisor) || byReciprocal || bold_ ? 5 : kNever;
    }
    return instruction.op == Op::Mul || instruction.type == Type::F64 ? 2 : 1;
  }

  int costOf(Block block) const {
    int cost = 0;
    for (Value value = block ? function_[block].first : Value(); value && cost <= budget_;
         value = function_[value].next)
      cost += costOf(value);
    return cost;
  }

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

  // A condition on the loop's counters alone, unless they are stirred, follows a pattern that is soon learnt.
  int slowStepsFromCounters(Value value, int depth = 0) const {
    constexpr int kDeepest = 5;
    const Instruction& instruction = definition(value);
    if (isInvariant(function_, *loop_, function_.resolve(value))) return 0;
    if (instruction.op == Op::Parameter) return isCounter(function_.resolve(value)) ? 0 : kNever;
    if (depth > kDeepest || !isPure(instruction)) return kNever;
    int steps = instruction.op == Op::Mul || isDivision(instruction.op) ? 1 : 0;
    for (const Value operand : function_.operands(function_.resolve(value)))
      steps += slowStepsFromCounters(operand, depth + 1);
    return steps;
  }

  bool isCounter(Value parameter) const {
    constexpr uint32_t kMostParameters = 32;
    const auto parameters = function_[function_[loop_->header].parameters];
    if (function_[parameter].block != loop_->header || parameters.size() > kMostParameters) return false;
    const auto position = static_cast<size_t>(std::ranges::find(parameters, parameter) - parameters.begin());
    const Edge& back = edgeOf(function_, flow_.predecessors[loop_->header].back());
    if (back.target != loop_->header) return false;
    const Instruction& next = definition(function_[back.arguments][position]);
    return next.op == Op::Add && next.args[0] == parameter && function_.isConstant(next.args[1]);
  }

  // The cycles from the variable's value at the top of the loop to this value; negative if it plays no part.
  int latencyFrom(Variable variable, Value value, int depth = 0) const {
    constexpr int kDeepest = 6;
    const Instruction& instruction = definition(value);
    if (isInvariant(function_, *loop_, function_.resolve(value)) || depth > kDeepest) return -1;
    if (instruction.op == Op::Parameter) return instruction.variable == variable ? 0 : -1;
    int longest = -1;
    for (const Value operand : function_.operands(function_.resolve(value))) {
      longest = std::max(longest, latencyFrom(variable, operand, depth + 1));
    }
    if (longest < 0) return -1;
    const bool isSlow = instruction.op == Op::Mul || definition(instruction.args[0]).type == Type::F64;
    return longest + (isDivision(instruction.op) ? 7 : isSlow ? 3 : 1);
  }

  int costOf(const std::array<Arm, 2>& arms, Value condition) const {
    const Instruction& test = definition(condition);
    const bool onReals = test.op == Op::Compare && definition(test.args[0]).type == Type::F64;
    const auto parameters = function_[function_[arms[0].exit.target].parameters];
    int cost = costOf(arms[0].block) + costOf(arms[1].block);
    for (uint32_t i = 0; i < parameters.size() && cost <= budget_; ++i) {
      const Value first = function_.resolve(function_[arms[0].exit.arguments][i]);
      if (first == function_.resolve(function_[arms[1].exit.arguments][i])) continue;
      cost += function_[first].type != Type::F64 ? 1 : onReals ? 4 : kNever;
      // A select makes the next round wait for the condition, where a predicted branch would not.
      const Variable variable = function_[parameters[i]].variable;
      if (!bold_ && variable && latencyFrom(variable, condition) > kLongestWait) return kNever;
    }
    return cost;
  }

  void speculate(Block arm) {
    for (const Value value : function_.takeBody(arm)) {
      for (Value& operand : function_.operands(value)) operand = function_.resolve(operand);
      if (isDivision(function_[value].op)) disarmDivision(builder_, value);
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
  bool joinConditions(Block block) {
    for (const size_t slot : {0U, 1U}) {
      const Block second = function_[block].edges[slot].target;
      const Edge shared = function_[block].edges[1 - slot];
      if (!isPlain(second) || entries_[second] != 1 || function_[second].exit != Exit::Branch) continue;
      const BlockInfo inner = function_[second];
      const size_t sharedSlot = inner.edges[0].target == shared.target ? 0 : 1;
      if (inner.edges[sharedSlot].target != shared.target || !isPlain(shared.target)) continue;
      if (!loop_->contains(inner.edges[1 - sharedSlot].target) ||
          costOf(second) + costOf(shared.target) > budget_)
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

  bool flatten(Block block) {
    const Value condition = function_[block].condition;
    const auto arms = armsOf(function_[block].edges);
    if (!arms || costOf(*arms, condition) > budget_) return false;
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
    if (--entries_[join] == 1 && isShorterThan(function_, join, 4 * budget_))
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
  bool bold_ = false;
  int budget_ = 0;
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
  if (unit.function.word != Type::I64 || unit.function.values.size() > kMostValues) return loops;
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

void convertBranches(Unit& unit) { convert(unit, loopsThatWouldVectorise(unit)); }

}  // namespace whilec::opt
