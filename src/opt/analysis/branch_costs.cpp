#include "opt/analysis/branch_costs.h"

#include <algorithm>

namespace whilec::opt {
namespace {

// In cycles.
constexpr double kInstruction = 0.25;
constexpr double kBranch = 0.75;
constexpr double kMisprediction = 16;

constexpr int kTooLong = 100;  // instructions

}  // namespace

BranchCosts::BranchCosts(Formulas& formulas, const Flow& flow, Loop loop)
    : function_(formulas.function()), loop_(flow.loops[loop]), odds_(formulas, flow, loop) {
  int size = loop_.innermost ? 0 : kTooLong;
  for (Block block = loop_.header; block < loop_.end && size < kTooLong; ++block.number)
    size += runsInEveryRound(flow, loop, block) ? sizeOf(block) : 1;
  roundCycles_ = size * kInstruction;
}

int BranchCosts::sizeOf(Value value) const {
  const Instruction& instruction = function_[value];
  if (instruction.op == Op::Copy) return 0;
  if (isDivision(instruction.op)) {  // short only if it becomes a multiplication
    const Value divisor = function_.resolve(instruction.args[1]);
    const bool byReciprocal = instruction.type == Type::I32 && function_.target.wideIntegers &&
                              isInvariant(function_, loop_, divisor);
    return function_.isConstant(divisor) || byReciprocal ? 5 : 28;
  }
  if (instruction.op == Op::RealDiv || instruction.op == Op::Call) return 20;
  return instruction.op == Op::Mul || instruction.type == Type::F64 ? 2 : 1;
}

int BranchCosts::sizeOf(Block block) const {
  int size = 0;
  for (Value value = block ? function_[block].first : Value(); value && size < kTooLong;
       value = function_[value].next)
    size += sizeOf(value);
  return size;
}

bool BranchCosts::maySpeculate(Block block) const {
  if (!block) return true;
  if (sizeOf(block) >= kTooLong) return false;
  for (const Value value : function_.body(block)) {
    if (function_[value].op != Op::Copy && !isComputation(function_[value].op)) return false;
  }
  return true;
}

// The cycles from the variable's value at the top of the loop to this value; negative if it plays no part.
int BranchCosts::latencyFrom(Variable variable, Value value, int depth) const {
  constexpr int kDeepest = 6;
  const Instruction& instruction = definition(value);
  if (isInvariant(function_, loop_, function_.resolve(value)) || depth > kDeepest) return -1;
  if (instruction.op == Op::Parameter) return instruction.variable == variable ? 0 : -1;
  int longest = -1;
  for (const Value operand : function_.operands(function_.resolve(value)))
    longest = std::max(longest, latencyFrom(variable, operand, depth + 1));
  if (longest < 0) return -1;
  if (instruction.op == Op::RealDiv) return longest + 13;
  if (isDivision(instruction.op))
    return longest + (definition(instruction.args[1]).op == Op::Constant ? 7 : 12);
  return longest + (instruction.op == Op::Mul || definition(instruction.args[0]).type == Type::F64 ? 3 : 1);
}

bool BranchCosts::paysToSpeculate(Block block, Value condition, bool holds) {
  if (!maySpeculate(block)) return false;
  const Odds odds = holds ? odds_.of(condition) : odds_.of(condition).opposite();
  return ((1 - odds.holds) * sizeOf(block) + 2) * kInstruction <=
         kBranch + odds.mispredicted() * kMisprediction;
}

bool BranchCosts::paysToFlatten(const std::array<Arm, 2>& arms, Value condition) {
  constexpr size_t kMostParameters = 64;
  const std::vector<Value> parameters = valuesOf(function_, function_[arms[0].exit.target].parameters);
  if (parameters.size() > kMostParameters || !maySpeculate(arms[0].block) || !maySpeculate(arms[1].block))
    return false;
  const Instruction test = definition(condition);
  const bool onReals = test.op == Op::Compare && definition(test.args[0]).type == Type::F64;

  std::vector<std::array<Value, 2>> outcomes;
  int selects = 0;
  int wait = 0;  // of a variable's next value, for the condition
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Value yes = function_.resolve(function_[arms[0].exit.arguments][i]);
    const Value no = function_.resolve(function_[arms[1].exit.arguments][i]);
    if (yes == no) continue;
    outcomes.push_back({yes, no});
    const bool isReal = function_[yes].type == Type::F64;
    const bool isCount = isStepOfOne(function_, yes, no) || isStepOfOne(function_, no, yes);
    const bool converts = isReal && !onReals && !isCount;  // the condition, to a double
    selects += converts ? 8 : isReal ? 4 : 1;
    const Variable variable = function_[parameters[i]].variable;
    const int latency = variable ? latencyFrom(variable, condition) : -1;
    if (latency >= 0) wait = std::max(wait, latency + (converts ? 12 : isReal ? 3 : 1));
  }
  const Odds odds = odds_.of(condition, outcomes);
  const double wasted = (1 - odds.holds) * sizeOf(arms[0].block) + odds.holds * sizeOf(arms[1].block);
  const double withSelects = (wasted + selects) * kInstruction + std::max(0.0, wait - roundCycles_);
  return withSelects <= kBranch + odds.mispredicted() * (kMisprediction + wait);
}

bool isStepOfOne(const Function& function, Value stepped, Value plain) {
  const Instruction& sum = function[stepped];
  if (sum.op != Op::Add && (sum.op != Op::RealAdd || !function.ignoresSignOfZero)) return false;
  const Instruction& step = function[function.resolve(sum.args[1])];
  return function.resolve(sum.args[0]) == plain && step.op == Op::Constant &&
         (sum.op == Op::Add ? step.integer() == 1 || step.integer() == -1 : step.real() == 1);
}

}  // namespace whilec::opt
