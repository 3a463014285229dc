// Selection for comparisons and what depends on them. A comparison is made afresh, right before each
// branch, check or choice that asks for it, so its outcome never needs a register.
#include <algorithm>
#include <utility>

#include "x86/selection/selector.h"

namespace whilec::x86 {

using ir::Op;
using ir::Relation;
using ir::Type;

namespace {

Condition conditionOf(Relation relation) {
  using enum Condition;
  constexpr std::array kConditions{E, Ne, L, Ge, G, Le, B, Ae, A, Be};
  return kConditions[static_cast<size_t>(relation)];
}

bool isEquality(Relation relation) { return !ir::isOrdering(relation); }
bool isGreater(Relation relation) {
  return relation == Relation::Greater || relation == Relation::GreaterEqual;
}

}  // namespace

// Without optimisation its operands may be variables in memory, which must not have changed since.
bool Selector::fuses(Value value) const {
  return function_[value].op == Op::Compare && (optimise_ || !usages_[value].beyondStretch);
}

bool Selector::isZeroTest(const ir::Instruction& compare) const {
  const ir::Instruction& right = function_[function_.resolve(compare.args[1])];
  return isEquality(compare.relation) && right.op == Op::Constant && ir::isInteger(right.type) &&
         right.integer() == 0;
}

FlagTest Selector::setFlags(Value condition, bool parityAllowed) {
  if (condition == flagsCondition_ && (parityAllowed || !flagsTest_.mindsParity)) return flagsTest_;
  Value tested = condition;
  bool opposite = false;
  const auto isOpen = [&](Value value) {
    return function_[value].op == Op::Compare && (fuses(value) || !usages_[value].selected);
  };
  while (isOpen(tested) && isZeroTest(function_[tested]) && isOpen(function_[tested].args[0])) {
    opposite = opposite != (function_[tested].relation == Relation::Equal);
    tested = function_[tested].args[0];
  }

  FlagTest test;
  const ir::Instruction instruction = function_[tested];
  if (isOpen(tested)) {
    test = function_[instruction.args[0]].type == Type::F64 ? compareReals(instruction, parityAllowed)
                                                            : compareIntegers(instruction);
  } else if (instruction.op == Op::TestBit && !usages_[tested].selected) {
    test = testBit(instruction);
  } else if (deferred(tested, Op::And) != nullptr) {
    act(Expansion::Direct, Mnemonic::Test,
        {notImmediate(instruction.args[0]), anywhere(instruction.args[1])});
  } else {
    act(Expansion::Direct, Mnemonic::Cmp, {notImmediate(tested), number(0)}).equalityOnly = true;
  }
  flagsCondition_ = condition;
  return flagsTest_ = opposite ? test.opposite() : test;
}

FlagTest Selector::compareIntegers(const ir::Instruction& compare) {
  const Value left = compare.args[0];
  const Value right = compare.args[1];
  if (const auto* mask = deferred(left, Op::And); mask != nullptr && isZeroTest(compare)) {
    act(Expansion::Direct, Mnemonic::Test, {notImmediate(mask->args[0]), anywhere(mask->args[1])});
  } else if ((compare.relation == Relation::Above || compare.relation == Relation::BelowEqual) && optimise_ &&
             !function_.isConstant(right)) {
    // "Below" reads one flag where "above" reads two, which makes a `cmov` slower on Intel's processors.
    act(Expansion::Direct, Mnemonic::Cmp, {inRegister(right), anywhere(left)});
    return {conditionOf(mirrored(compare.relation))};
  } else {
    act(Expansion::Direct, Mnemonic::Cmp,
        {fitsImmediate(function_[right]) ? notImmediate(left) : inRegister(left), anywhere(right)})
        .equalityOnly = isEquality(compare.relation);
  }
  return {conditionOf(compare.relation)};
}

// All ones where the comparison holds.
regalloc::Virtual Selector::realMask(const ir::Instruction& compare) {
  constexpr std::array<uint8_t, 6> kPredicates{0, 4, 1, 2, 1, 2};  // by Relation, with > turned into <
  const bool turned = isGreater(compare.relation);
  const Virtual mask = temporary(Type::F64);
  const VirtualOperand first = anywhere(compare.args[turned ? 1 : 0]);
  const VirtualOperand second = anywhere(compare.args[turned ? 0 : 1]);
  const VirtualOperand predicate = number(kPredicates[static_cast<size_t>(compare.relation)]);
  compute(Expansion::TwoAddress, Mnemonic::Cmpsd, {use(mask, Policy::Tied), first, second, predicate});
  return mask;
}

// A NaN makes `ucomisd` say "below and equal", so only "above" can be asked as it is.
FlagTest Selector::compareReals(const ir::Instruction& compare, bool parityAllowed) {
  const Relation relation = compare.relation;
  if (isEquality(relation) && !parityAllowed) {
    const Virtual mask = realMask(compare);
    const Virtual bits = temporary(Type::I32);
    compute(Expansion::Direct, Mnemonic::Movd, {use(bits), use(mask)});
    act(Expansion::Direct, Mnemonic::Test, {use(bits), use(bits)});
    return {Condition::Ne};
  }
  const bool turned = !isEquality(relation) && !isGreater(relation);
  act(Expansion::Direct, Mnemonic::Ucomisd,
      {inRegister(compare.args[turned ? 1 : 0]), anywhere(compare.args[turned ? 0 : 1])});
  if (isEquality(relation)) return {conditionOf(relation), true};
  return {relation == Relation::Less || relation == Relation::Greater ? Condition::A : Condition::Ae};
}

// Adds or subtracts the outcome of a comparison straight from the carry flag, if it can be asked as "below".
bool Selector::selectCount(Value value) {
  const ir::Instruction sum = function_[value];
  if (deferred(sum.args[1], Op::TestBit) != nullptr) {
    const VirtualOperand total = anywhere(sum.args[0]);
    testBit(function_[sum.args[1]]);
    compute(Expansion::WithCarry, sum.op == Op::Add ? Mnemonic::Adc : Mnemonic::Sbb,
            {use(define(value), Policy::Tied), total, number(0)});
    return true;
  }
  if (deferred(sum.args[1], Op::Compare) == nullptr) return false;
  const ir::Instruction compare = function_[sum.args[1]];
  const auto [left, right, unused] = compare.args;
  Relation relation = compare.relation;
  if (function_[left].type != Type::I32 || ir::isSigned(relation)) return false;

  const VirtualOperand total = anywhere(sum.args[0]);
  const auto bound = static_cast<uint32_t>(function_[right].integer());
  if (isEquality(relation)) {
    Virtual difference = virtualOf(left);
    if (!isZeroTest(compare)) {
      const VirtualOperand minuend = use(std::exchange(difference, temporary(Type::I32)), Policy::Anywhere);
      twoAddress(Mnemonic::Xor, difference, minuend, anywhere(right));
    }
    act(Expansion::Direct, Mnemonic::Cmp, {use(difference), number(1)});
    relation = relation == Relation::Equal ? Relation::Below : Relation::AboveEqual;
  } else if (relation == Relation::Below || relation == Relation::AboveEqual) {
    act(Expansion::Direct, Mnemonic::Cmp, {inRegister(left), anywhere(right)});
  } else if (function_.isConstant(right) && bound != UINT32_MAX) {
    act(Expansion::Direct, Mnemonic::Cmp, {inRegister(left), number(static_cast<int32_t>(bound + 1))});
    relation = relation == Relation::BelowEqual ? Relation::Below : Relation::AboveEqual;
  } else {
    act(Expansion::Direct, Mnemonic::Cmp, {inRegister(right), anywhere(left)});
    relation = mirrored(relation);
  }
  // x + (1 - carry) is x - (-1) - carry.
  const bool onCarry = relation == Relation::Below;
  compute(Expansion::WithCarry, onCarry == (sum.op == Op::Add) ? Mnemonic::Adc : Mnemonic::Sbb,
          {use(define(value), Policy::Tied), total, number(onCarry ? 0 : -1)});
  return true;
}

// `bt` takes its index modulo 32, so an index beyond that must find no bits.
FlagTest Selector::testBit(ir::Instruction test) {
  const VirtualOperand index = inRegister(test.args[1]);
  const Virtual inRange = temporary(Type::I32);
  const Virtual bits = temporary(Type::I32);
  act(Expansion::Direct, Mnemonic::Cmp, {index, number(32)});
  compute(Expansion::WithCarry, Mnemonic::Sbb, {use(inRange, Policy::Tied), number(0), number(0)});
  twoAddress(Mnemonic::And, bits, use(inRange), anywhere(test.args[0]));
  act(Expansion::Direct, Mnemonic::Bt, {use(bits), index});
  return {Condition::B};
}

bool Selector::isFollowedByTwin(Value choice) const {
  constexpr int kFurthest = 16;
  Value next = function_[choice].next;
  for (int distance = 0; next && distance < kFurthest; ++distance, next = function_[next].next) {
    if (function_[next].op == Op::Select) return function_[next].args[0] == function_[choice].args[0];
  }
  return false;
}

// Arithmetic between two Selects would spoil the flags. So those on one condition wait for the last of them,
// unless something needs one sooner, and then share a comparison. Says whether the value is dealt with.
bool Selector::gatherChoice(Value value) {
  constexpr size_t kMostWaiting = 8;
  const auto isWaiting = [&](Value operand) {
    return std::ranges::find(choices_, operand) != choices_.end();
  };
  const ir::Instruction& instruction = function_[value];
  const bool isChoice = instruction.op == Op::Select && ir::isInteger(instruction.type);
  if (!choices_.empty() && (choices_.size() == kMostWaiting || !isComputation(instruction.op) ||
                            std::ranges::any_of(function_.operands(value), isWaiting)))
    selectChoices();
  if (!isChoice) return false;
  choices_.push_back(value);
  if (!isFollowedByTwin(value)) selectChoices();
  return true;
}

void Selector::selectChoices() {
  for (const Value choice : choices_) {
    offset_ = function_[choice].offset;
    for (const size_t arm : {2U, 1U}) {
      if (usages_[function_[choice].args[arm]].deferred) virtualOf(function_[choice].args[arm]);
    }
  }
  for (const Value choice : choices_) {
    offset_ = function_[choice].offset;
    selectChoice(choice);
  }
  choices_.clear();
}

void Selector::selectChoice(Value value) {
  const auto [condition, yes, no] = function_[value].args;
  const ir::Instruction compare = function_[condition];
  const bool isReal = function_[value].type == Type::F64;
  if (!isReal || !fuses(condition) || function_[compare.args[0]].type != Type::F64) {
    const VirtualOperand otherwise = notImmediate(no);
    const VirtualOperand chosen = notImmediate(yes);
    const FlagTest test = setFlags(condition, false);
    compute(Expansion::Select, Mnemonic::Cmovcc, {use(define(value), Policy::Tied), otherwise, chosen}).test =
        test;
    latest().commutative = true;
    return;
  }

  // `minsd a, b` is exactly a < b ? a : b, NaN included.
  const bool straight = compare.args[0] == yes && compare.args[1] == no;
  const bool crossed = compare.args[0] == no && compare.args[1] == yes;
  if ((straight || crossed) &&
      (compare.relation == Relation::Less || compare.relation == Relation::Greater)) {
    const bool takesLess = (compare.relation == Relation::Less) == straight;
    const VirtualOperand second = anywhere(no);
    const VirtualOperand first = anywhere(yes);
    twoAddress(takesLess ? Mnemonic::Minsd : Mnemonic::Maxsd, define(value), first, second);
    return;
  }
  const Virtual mask = realMask(compare);
  const Virtual kept = temporary(Type::F64);
  const Virtual rest = temporary(Type::F64);
  twoAddress(Mnemonic::Andps, kept, anywhere(yes), use(mask));
  twoAddress(Mnemonic::Andnps, rest, use(mask), inRegister(no));
  twoAddress(Mnemonic::Orps, define(value), use(kept), use(rest), true);
}

}  // namespace whilec::x86
