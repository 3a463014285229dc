// What follows from a loop's chains: trip counts, the values after so many rounds, and the tests that
// their assumptions hold.
#include <algorithm>

#include "opt/analysis/evolution.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {
namespace {

Relation withSign(Relation relation) {
  switch (relation) {
    case Relation::Below: return Relation::Less;
    case Relation::BelowEqual: return Relation::LessEqual;
    case Relation::Above: return Relation::Greater;
    case Relation::AboveEqual: return Relation::GreaterEqual;
    default: return relation;
  }
}

}  // namespace

// Returns false when there is no bit left for it.
bool Evolution::assume(Assumption assumption, bool isTurningPoint, Assumptions& needed) {
  const auto found = std::ranges::find(assumptions_, assumption);
  const auto position = found - assumptions_.begin();
  if (position == 8 * sizeof(Assumptions)) return false;
  if (found == assumptions_.end()) assumptions_.push_back(std::move(assumption));
  needed |= Assumptions{1} << position;
  if (isTurningPoint) turningPoints_ |= Assumptions{1} << position;
  return true;
}

bool Evolution::assumeExact(const Recurrence& recurrence, Assumptions& needed) {
  needed |= recurrence.assumptions;
  return recurrence.magnitude.empty() || assume({.magnitude = recurrence.magnitude}, false, needed);
}

Value Evolution::limit(Value rounds, Assumptions assumptions) {
  // A little below 2^53, which leaves room for the rounding in the test itself.
  constexpr int64_t kSurelyExact = kLargestExact - (int64_t{1} << 20U);
  std::vector<const Chain*> magnitudes;
  for (; assumptions != 0; assumptions &= assumptions - 1) {
    const Assumption& assumption = assumptions_[static_cast<size_t>(std::countr_zero(assumptions))];
    if (assumption.rounds) rounds = formulas_.unsignedMinimum(rounds, assumption.rounds);
    if (!assumption.rounds) magnitudes.push_back(&assumption.magnitude);
  }
  Value limited = rounds;
  for (const Chain* magnitude : magnitudes) {
    const Value isExact =
        formulas_.compare(Relation::Less, upperBound(formulas_, *magnitude, rounds), kSurelyExact);
    limited = formulas_.select(isExact, limited, formulas_.number(Type::I64, 0));
  }
  return limited;
}

// A comparison is taken to stay as it is in round 0.
Evolution::Answer Evolution::ofComparison(Value comparison) {
  const Instruction test = function_[comparison];
  if (Answer fixed = ofFixedOperands(test)) return fixed;
  const Value left = function_.resolve(test.args[0]);
  const Value right = function_.resolve(test.args[1]);
  if (isFixed(left) && isFixed(right)) return Recurrence{{formulas_.compare(test.relation, left, right)}};

  Assumptions needed = 0;
  const std::optional<TripCount> whileTrue = countComparison(test, true, needed);
  const std::optional<TripCount> whileFalse = countComparison(test, false, needed);
  if (!whileTrue || !whileFalse) return {};
  const Value first = formulas_.compare(test.relation, of(left)->chain[0], of(right)->chain[0]);
  if (!assume({formulas_.select(first, whileTrue->rounds, whileFalse->rounds)}, true, needed)) return {};
  return Recurrence{{first}, needed};
}

std::optional<TripCount> Evolution::countComparison(const Instruction& test, bool holds,
                                                    Assumptions& needed) {
  const Recurrence* left = of(test.args[0]);
  const Recurrence* right = left != nullptr ? of(test.args[1]) : nullptr;
  if (right == nullptr || degreeOf(left->chain) > 1 || degreeOf(right->chain) > 1) return {};
  if (!assumeExact(*left, needed) || !assumeExact(*right, needed)) return {};
  Relation relation = holds ? test.relation : negated(test.relation);  // whole doubles are no NaNs
  if (degreeOf(left->chain) == 0) {
    std::swap(left, right);
    relation = mirrored(relation);
  }
  const auto solveFor = [&](Chain chain, Value bound) {
    chain.resize(2, formulas_.number(formulas_.typeOf(bound), 0));
    return solve(formulas_, chain, relation, bound);
  };
  if (degreeOf(right->chain) == 0) return solveFor(left->chain, right->chain[0]);

  // Both sides move. Their difference tells their order, if it is taken where it cannot wrap.
  Answer minuend = *left;
  Answer subtrahend = *right;
  if (isOrdering(relation)) {
    if (formulas_.typeOf(test.args[0]) == Type::I64) return {};
    minuend = extended(*left, isSigned(relation));
    subtrahend = extended(*right, isSigned(relation));
    if (!minuend || !subtrahend) return {};
    relation = withSign(relation);
  }
  const Recurrence difference = arithmetic(Op::Sub, &*minuend, &*subtrahend).value();
  needed |= difference.assumptions;
  return solveFor(difference.chain, formulas_.number(formulas_.typeOf(difference.chain[0]), 0));
}

std::optional<TripCount> Evolution::countWhile(Value condition, bool holds, Assumptions& needed) {
  const Instruction test = function_[function_.resolve(condition)];
  if (test.op == Op::Compare && !isFixed(function_.resolve(condition)))
    return countComparison(test, holds, needed);
  return countComparison({.op = Op::Compare,
                          .relation = Relation::NotEqual,
                          .args = {condition, formulas_.number(test.type, 0)}},
                         holds, needed);
}

std::optional<TripCount> Evolution::countWhile(Value condition, bool holds) {
  Assumptions needed = 0;
  const std::optional<TripCount> count = countWhile(condition, holds, needed);
  if (!count || needed == 0) return count;
  // The failing round must be covered too.
  const Value withLast = formulas_.binary(Op::Add, count->rounds, 1);
  const Value isCovered = formulas_.compare(Relation::Above, limit(withLast, needed), count->rounds);
  return TripCount{limit(count->rounds, needed), formulas_.binary(Op::And, count->guard, isCovered)};
}

Value Evolution::valueAfter(Value parameter, Value rounds, Assumptions& needed) {
  const auto inRound = [&](const Recurrence& recurrence, Value round) {
    if (!assumeExact(recurrence, needed)) return Value();
    const Value result = valueInRound(formulas_, recurrence.chain, round);
    return recurrence.magnitude.empty() ? result : formulas_.unary(Op::IntegerToReal, Type::F64, result);
  };
  if (const Answer own = ofCarried(parameter)) return inRound(*own, rounds);

  // A wrap-around variable, such as `previous := i`, has what another had a round earlier.
  if (function_[parameter].type == Type::F64 && !function_.ignoresSignOfZero) return {};
  const Value next = nextOf(parameter);
  const Recurrence* followed = next ? of(next) : nullptr;
  const Value latest =
      followed != nullptr ? inRound(*followed, formulas_.binary(Op::Sub, rounds, 1)) : Value();
  if (!latest) return {};
  return formulas_.select(formulas_.compare(Relation::Equal, rounds, 0), starts_[positionOf(parameter)],
                          latest);
}

}  // namespace whilec::opt
