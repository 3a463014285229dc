#include "opt/analysis/branch_costs.h"

#include <algorithm>

namespace whilec::opt {
namespace {

// In cycles.
constexpr double kInstruction = 0.25;
constexpr double kBranch = 0.75;
constexpr double kMisprediction = 16;

// In instructions.
constexpr int kTooLong = 100;
constexpr int kLongestSet = 40;

}  // namespace

BranchCosts::BranchCosts(Formulas& formulas, const Flow& flow, Loop loop)
    : function_(formulas.function()), loop_(flow.loops[loop]), odds_(formulas, flow, loop) {
  int size = loop_.innermost ? 0 : kTooLong;
  for (Block block = loop_.header; block < loop_.end && size < kTooLong; ++block.number)
    size += runsInEveryRound(flow, loop, block) ? sizeOf(block) : 1;
  roundCycles_ = size * kInstruction;

  constexpr size_t kMostCarried = 16;
  const auto parameters = function_[function_[loop_.header].parameters];
  const auto nexts = function_[edgeOf(function_, flow.predecessors[loop_.header].back()).arguments];
  for (size_t i = 0; i < std::min({parameters.size(), nexts.size(), kMostCarried}); ++i) {
    if (const Variable variable = function_[parameters[i]].variable)
      roundCycles_ = std::max<double>(roundCycles_, latencyFrom(variable, nexts[i]));
  }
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
  if (instruction.op == Op::Call) return longest + 20;
  if (instruction.op == Op::RealDiv) return longest + 13;
  if (isDivision(instruction.op))
    return longest + (definition(instruction.args[1]).op == Op::Constant ? 7 : 12);
  if (instruction.op == Op::Mul && definition(instruction.args[1]).op == Op::Constant) {
    const int64_t factor = definition(instruction.args[1]).integer();
    if (factor > 0 && factor <= 10) return longest + 1;  // it is done as an address
  }
  return longest + (instruction.op == Op::Mul || definition(instruction.args[0]).type == Type::F64 ? 3 : 1);
}

Value BranchCosts::testedBy(Value condition) const {
  const Instruction* test = &definition(condition);
  for (int depth = 0; test->op == Op::Or && depth < kLongestSet; ++depth) test = &definition(test->args[0]);
  const bool withConstant = test->op == Op::Compare && definition(test->args[1]).op == Op::Constant &&
                            definition(test->args[1]).type == Type::I32;
  return withConstant ? function_.resolve(test->args[0]) : Value();
}

bool BranchCosts::paysToSpeculate(Block block, Value condition, bool holds) {
  if (!maySpeculate(block)) return false;
  // Comparisons of one value with constants will become a single test of a bit.
  const Value tested = testedBy(condition);
  if (tested && tested == testedBy(function_[block].condition) && sizeOf(block) <= kLongestSet) return true;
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

  int selects = 0;
  const Odds odds = odds_.of(condition, outcomesOf(arms));
  int wait = 0;      // of a variable's next value, for the condition
  double delay = 0;  // of the next round, which a select also makes wait for the arm that is not taken
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Value yes = function_.resolve(function_[arms[0].exit.arguments][i]);
    const Value no = function_.resolve(function_[arms[1].exit.arguments][i]);
    if (yes == no) continue;
    const bool isReal = function_[yes].type == Type::F64;
    const bool isCount = isStepOfOne(function_, yes, no) || isStepOfOne(function_, no, yes);
    const bool converts = isReal && !onReals && !isCount;  // the condition, to a double
    selects += converts ? 8 : isReal ? 4 : 1;
    const Variable variable = function_[parameters[i]].variable;
    if (!variable) continue;
    const int choosing = converts ? 12 : isReal ? 3 : 1;
    const int latency = latencyFrom(variable, condition);
    if (latency >= 0) wait = std::max(wait, latency + choosing);
    const int ifYes = std::max(latencyFrom(variable, yes), 0);
    const int ifNo = std::max(latencyFrom(variable, no), 0);
    const double withBranch = std::max(odds.holds * ifYes + (1 - odds.holds) * ifNo, roundCycles_);
    const bool isSum = isCount || termBetween(function_, yes, no) || termBetween(function_, no, yes);
    delay = std::max(delay, std::max(ifYes, ifNo) + (isSum ? 0 : choosing) - withBranch);
  }
  const double wasted = (1 - odds.holds) * sizeOf(arms[0].block) + odds.holds * sizeOf(arms[1].block);
  const double withSelects = (wasted + selects) * kInstruction + std::max(delay, wait - roundCycles_);
  return withSelects <= kBranch + odds.mispredicted() * (kMisprediction + wait);
}

std::vector<std::array<Value, 2>> BranchCosts::outcomesOf(const std::array<Arm, 2>& arms) const {
  std::vector<std::array<Value, 2>> outcomes;
  for (uint32_t i = 0; i < arms[0].exit.arguments.count; ++i) {
    outcomes.push_back({function_.resolve(function_[arms[0].exit.arguments][i]),
                        function_.resolve(function_[arms[1].exit.arguments][i])});
  }
  return outcomes;
}

Value termBetween(const Function& function, Value sum, Value total) {
  const Instruction& addition = function[sum];
  const bool adds = addition.op == Op::Add && function.resolve(addition.args[0]) == total;
  return adds && function[total].op == Op::Parameter ? function.resolve(addition.args[1]) : Value();
}

bool isStepOfOne(const Function& function, Value stepped, Value plain) {
  const Instruction& sum = function[stepped];
  if (sum.op != Op::Add && (sum.op != Op::RealAdd || !function.ignoresSignOfZero)) return false;
  const Instruction& step = function[function.resolve(sum.args[1])];
  return function.resolve(sum.args[0]) == plain && step.op == Op::Constant &&
         (sum.op == Op::Add ? step.integer() == 1 || step.integer() == -1 : step.real() == 1);
}

}  // namespace whilec::opt
