#include "opt/analysis/branch_odds.h"

#include <algorithm>

namespace whilec::opt {
namespace {

constexpr double kRare = 0.03;
constexpr double kSurpriseInText = 0.3;  // letters follow letters, and digits digits
constexpr int kDeepest = 6;
constexpr size_t kMostChoices = 12;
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
  return {.surprise = (drifts(left) && isLimit(right)) || (drifts(right) && isLimit(left)) ? 0 : surprise};
}

// Invariant, or a choice between such values, like the days of a month.
bool BranchOdds::isLimit(Value value, int depth) const {
  const Instruction choice = definition(value);
  if (isFixed(value)) return true;
  if (depth > kDeepest / 2 || choice.op != Op::Parameter || flow_.isHeader(choice.block)) return false;
  const auto arcs = flow_.predecessors[choice.block];
  return arcs.size() <= kMostChoices && std::ranges::all_of(arcs, [&](Arc arc) {
           const Value argument = argumentOf(function_, arc, value);
           return argument && isLimit(argument, depth + 1);
         });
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
  if (isFixed(value)) return true;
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

// A clock's hand, or a total of doubles: it takes many rounds to get to a limit.
bool BranchOdds::drifts(Value value) const {
  Instruction sum = function_[value];
  if (sum.op == Op::ShiftLeft) sum = definition(sum.args[0]);
  if (sum.op != Op::Add && sum.op != Op::RealAdd && sum.op != Op::RealSub) return false;
  const Instruction total = definition(sum.args[0]);
  return total.op == Op::Parameter && total.block == loop_.header &&
         (sum.type == Type::F64 || isFixed(sum.args[1]));
}

}  // namespace whilec::opt
