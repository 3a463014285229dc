#include "opt/analysis/branch_odds.h"

#include <algorithm>

namespace whilec::opt {
namespace {

constexpr double kRare = 0.03;
constexpr double kSurpriseInText = 0.3;  // letters follow letters, and digits digits
constexpr int kDeepest = 6;
constexpr uint32_t kMostBlocks = 40;
constexpr size_t kMostState = 40;
// A larger factor, step or modulus makes numbers jump about, as in a hash function.
constexpr int64_t kLargestRegular = 1000;

bool isLarge(const Instruction& value) {
  return value.op == Op::Constant && isInteger(value.type) &&
         (value.integer() > kLargestRegular || value.integer() < -kLargestRegular);
}

}  // namespace

Odds BranchOdds::of(Value condition, std::span<const std::array<Value, 2>> outcomes, int depth) {
  const Instruction test = definition(condition);
  if (isFixed(condition)) return {.surprise = 0};
  if (test.op == Op::Or && depth < kDeepest) {
    const Odds first = of(test.args[0], outcomes, depth + 1);
    const Odds second = of(test.args[1], outcomes, depth + 1);
    return {1 - (1 - first.holds) * (1 - second.holds), std::max(first.surprise, second.surprise)};
  }
  if (test.op != Op::Compare) return {};
  const Value left = function_.resolve(test.args[0]);
  const Value right = function_.resolve(test.args[1]);
  if (const auto divisibility = asDivisibilityTest(function_, test)) return ofDivisibility(*divisibility);
  int divisions = 0;
  const bool regular = isRegular(left, divisions) && isRegular(right, divisions);
  const double surprise = regular ? 0 : isCharacter(left) ? kSurpriseInText : 1;
  if (!isOrdering(test.relation)) {
    const Odds equal{chanceOfEqual(left, right), surprise};
    return test.relation == Relation::Equal ? equal : equal.opposite();
  }
  // A running extreme: the more values have been seen, the more seldom one beats them all.
  for (const auto& [yes, no] : outcomes) {
    const auto isRecord = [&](Value value) {
      return function_[value].op == Op::Parameter && function_[value].block == loop_.header;
    };
    if (std::minmax(yes, no) == std::minmax(left, right) && isRecord(yes) != isRecord(no))
      return {isRecord(no) ? kRare : 1 - kRare};
  }
  // A total takes many rounds to get to a limit, and then stays past it for a while.
  const auto nearsLimit = [&](Value total, Value limit) {
    return isTotal(total) && (isFixed(limit) || regularState_.contains(limit));
  };
  return {.surprise = nearsLimit(left, right) || nearsLimit(right, left) ? 0 : surprise};
}

// State that is only stepped, reset or kept, on conditions that are regular themselves, seldom changes or
// soon repeats. All parameters start as such, until something shows otherwise. This looks at the loop before
// any of its branches is converted.
void BranchOdds::findRegularState() {
  if (!loop_.innermost || loop_.end.number - loop_.header.number > kMostBlocks) return;
  for (const Block block : loop_.blocks()) {
    if (function_[block].parameters.count + regularState_.size() > kMostState) return regularState_.clear();
    for (const Value parameter : function_[function_[block].parameters]) {
      if (function_[parameter].op == Op::Parameter) regularState_.insert(parameter);
    }
  }
  for (size_t known = SIZE_MAX; known != regularState_.size();) {
    known = regularState_.size();
    for (const Value parameter : std::vector(regularState_.begin(), regularState_.end())) {
      if (!followsCounters(parameter)) regularState_.erase(parameter);
    }
  }
}

bool BranchOdds::followsCounters(Value parameter) {
  const auto isKept = [&](Value value) {
    return isFixed(value) || regularState_.contains(function_.resolve(value));
  };
  const auto isStepped = [&](const Instruction& sum) {
    const bool adds =
        sum.op == Op::Add || sum.op == Op::Sub || sum.op == Op::RealAdd || sum.op == Op::RealSub;
    return adds && isKept(sum.args[0]) && isFixed(sum.args[1]) && !isLarge(definition(sum.args[1]));
  };
  std::set<Block> deciding;
  for (const Arc arc : flow_.predecessors[function_[parameter].block]) {
    if (!loop_.contains(arc.from)) continue;
    const Value argument = argumentOf(function_, arc, parameter);
    if (!argument || !(isKept(argument) || isStepped(definition(argument)))) return false;
    deciding.insert(arc.from);
  }
  const Block join = function_[parameter].block;
  if (join == loop_.header && deciding.size() == 1) return true;

  // The branches on the ways back to where the paths part decide which argument it gets.
  const auto isOnEveryPath = [&](Block block) {
    return block == loop_.header || (join != loop_.header && flow_.dominators.dominates(block, join));
  };
  for (Block block = loop_.end; block.number-- > loop_.header.number;) {
    if (!deciding.contains(block)) continue;
    const BlockInfo info = function_[block];
    if (info.exit == Exit::Branch && of(info.condition).surprise > 0) return false;
    if (isOnEveryPath(block)) continue;
    for (const Arc arc : flow_.predecessors[block]) deciding.insert(arc.from);
  }
  return true;
}

Odds BranchOdds::ofDivisibility(const DivisibilityTest& test) {
  int divisions = 1;
  const bool regular =
      std::min(test.chance, 1 - test.chance) * kLargestRegular > 1 && isRegular(test.dividend, divisions);
  return {test.chance, regular ? 0.0 : 1.0};
}

double BranchOdds::chanceOfEqual(Value left, Value right) const {
  constexpr double kOneOfFew = 0.3;  // a state, a flag, a digit or a character
  const Instruction tested = function_[left];
  const bool byConstant =
      (isRemainder(tested.op) || tested.op == Op::And) && definition(tested.args[1]).op == Op::Constant;
  if (byConstant && isInteger(tested.type)) {
    const auto size = static_cast<double>(definition(tested.args[1]).integer());
    return 1 / std::max(std::abs(size) + (tested.op == Op::And ? 1 : 0), 2.0);
  }
  if (tested.op == Op::ZeroExtend || tested.op == Op::IntegerToReal)
    return chanceOfEqual(function_.resolve(tested.args[0]), right);
  const bool isComputed =
      familyOf(tested.op) == Family::IntegerArithmetic || familyOf(tested.op) == Family::RealArithmetic;
  return function_.isConstant(right) && !isLarge(function_[right]) && !isComputed ? kOneOfFew : kRare;
}

// A polynomial of induction variables moves smoothly, and its remainder by a small constant soon repeats.
bool BranchOdds::isRegular(Value value, int& divisions, int depth) {
  value = function_.resolve(value);
  const Instruction instruction = function_[value];
  if (isFixed(value) || regularState_.contains(value)) return true;
  if (instruction.op == Op::Parameter) {
    const Recurrence* recurrence = instruction.block == loop_.header ? evolution_.of(value) : nullptr;
    return recurrence != nullptr && !isLarge(function_[recurrence->chain.back()]);
  }
  if (depth > kDeepest || !isComputation(instruction.op) || instruction.op == Op::Select) return false;
  if (instruction.op == Op::Mul && isLarge(definition(instruction.args[1]))) return false;
  if (isRemainder(instruction.op)) {
    const Instruction divisor = definition(instruction.args[1]);
    if (divisor.op != Op::Constant || isLarge(divisor) || ++divisions > 1) return false;
  }
  for (size_t i = 0; i < describe(instruction.op).operands; ++i) {
    if (!isRegular(instruction.args[i], divisions, depth + 1)) return false;
  }
  return true;
}

// A string's character is a byte, or else the 0 for a position outside it.
bool BranchOdds::isCharacter(Value value) const {
  const Instruction& character = function_[value];
  if (character.op != Op::Parameter) return character.op == Op::LoadByte;
  const auto arguments = function_[edgeOf(function_, flow_.predecessors[character.block].front()).arguments];
  return arguments.size() == 1 && definition(arguments[0]).op == Op::LoadByte;
}

// It is carried round the loop, and moves by a fixed step, or as a double by any.
bool BranchOdds::isTotal(Value value) const {
  Instruction sum = function_[value];
  if (sum.op == Op::ShiftLeft) sum = definition(sum.args[0]);
  if (sum.op != Op::Add && sum.op != Op::RealAdd && sum.op != Op::RealSub) return false;
  const Instruction total = definition(sum.args[0]);
  return total.op == Op::Parameter && total.block == loop_.header &&
         (sum.type == Type::F64 || isFixed(sum.args[1]));
}

}  // namespace whilec::opt
