#include "opt/analysis/branch_costs.h"

#include <algorithm>

namespace whilec::opt {
namespace {

// In simple instructions, for both arms and the selects.
constexpr int kUsualBudget = 24;
constexpr int kRegularBudget = 5;
constexpr int kVectorBudget = 60;
constexpr int kNever = kVectorBudget + 1;
constexpr int kLongestWait = 5;  // in cycles

}  // namespace

BranchCosts::BranchCosts(const Function& function, const Flow& flow, Block block, bool forVectors)
    : function_(function),
      flow_(flow),
      loop_(flow.loops[flow.loopOf[block]]),
      bold_(forVectors),
      budget_(kVectorBudget) {
  if (!bold_) budget_ = slowStepsFromCounters(function[block].condition) <= 1 ? kRegularBudget : kUsualBudget;
}

int BranchCosts::costOf(Value value) const {
  const Instruction& instruction = function_[value];
  if (instruction.op == Op::Copy) return 0;
  if (!isPure(instruction) || instruction.op == Op::Call || instruction.op == Op::RealDiv) return kNever;
  if (isDivision(instruction.op)) {  // cheap only if it becomes a multiplication
    const Value divisor = function_.resolve(instruction.args[1]);
    const bool byReciprocal = instruction.type == Type::I32 && function_.target.wideIntegers &&
                              isInvariant(function_, loop_, divisor);
    return function_.isConstant(divisor) || byReciprocal || bold_ ? 5 : kNever;
  }
  return instruction.op == Op::Mul || instruction.type == Type::F64 ? 2 : 1;
}

int BranchCosts::costOf(Block block) const {
  int cost = 0;
  for (Value value = block ? function_[block].first : Value(); value && cost <= budget_;
       value = function_[value].next)
    cost += costOf(value);
  return cost;
}

// A condition on induction variables alone, unless they are hashed, follows a pattern that is soon learnt.
int BranchCosts::slowStepsFromCounters(Value value, int depth) const {
  constexpr int kDeepest = 5;
  const Instruction& instruction = definition(value);
  if (isInvariant(function_, loop_, function_.resolve(value))) return 0;
  if (instruction.op == Op::Parameter) return isCounter(function_.resolve(value)) ? 0 : kNever;
  if (depth > kDeepest || !isPure(instruction)) return kNever;
  int steps = instruction.op == Op::Mul || isDivision(instruction.op) ? 1 : 0;
  for (const Value operand : function_.operands(function_.resolve(value)))
    steps += slowStepsFromCounters(operand, depth + 1);
  return steps;
}

bool BranchCosts::isCounter(Value parameter) const {
  constexpr uint32_t kMostParameters = 32;
  const auto parameters = function_[function_[loop_.header].parameters];
  if (function_[parameter].block != loop_.header || parameters.size() > kMostParameters) return false;
  const auto position = static_cast<size_t>(std::ranges::find(parameters, parameter) - parameters.begin());
  const Edge& back = edgeOf(function_, flow_.predecessors[loop_.header].back());
  if (back.target != loop_.header) return false;
  const Instruction& next = definition(function_[back.arguments][position]);
  return next.op == Op::Add && next.args[0] == parameter && function_.isConstant(next.args[1]);
}

// Whether the variable moves in fixed steps, and the test is for its reaching a limit, as in a clock.
bool BranchCosts::wrapsAround(Variable variable, const Instruction& test,
                              std::array<Value, 2> outcomes) const {
  const auto isFixed = [&](Value value) { return isInvariant(function_, loop_, function_.resolve(value)); };
  const auto isItself = [&](Value value) {
    return definition(value).op == Op::Parameter && definition(value).variable == variable;
  };
  const auto isStep = [&](Value value) {
    const Instruction& sum = definition(value);
    return (sum.op == Op::Add || sum.op == Op::RealAdd) && isItself(sum.args[0]) && isFixed(sum.args[1]);
  };
  if (test.op != Op::Compare || !isFixed(test.args[1])) return false;
  return isStep(test.args[0]) || (isItself(test.args[0]) && std::ranges::any_of(outcomes, isStep));
}

// The cycles from the variable's value at the top of the loop to this value; negative if it plays no part.
int BranchCosts::latencyFrom(Variable variable, Value value, int depth) const {
  constexpr int kDeepest = 6;
  const Instruction& instruction = definition(value);
  if (isInvariant(function_, loop_, function_.resolve(value)) || depth > kDeepest) return -1;
  if (instruction.op == Op::Parameter) return instruction.variable == variable ? 0 : -1;
  int longest = -1;
  for (const Value operand : function_.operands(function_.resolve(value))) {
    longest = std::max(longest, latencyFrom(variable, operand, depth + 1));
  }
  if (longest < 0) return -1;
  const bool isSlow = instruction.op == Op::Mul || definition(instruction.args[0]).type == Type::F64;
  return longest + (isDivision(instruction.op) ? 7 : isSlow ? 3 : 1);
}

int BranchCosts::costOf(const std::array<Arm, 2>& arms, Value condition) const {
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
    if (bold_ || !variable) continue;
    if (latencyFrom(variable, condition) > kLongestWait) return kNever;
    if (wrapsAround(variable, test, {first, function_[arms[1].exit.arguments][i]})) return kNever;
  }
  return cost;
}

}  // namespace whilec::opt
