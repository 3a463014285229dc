#include "opt/analysis/trip_count.h"

#include "opt/scalar/magic.h"

namespace whilec::opt {
namespace {

// The chain's way round the circle of wrapping numbers: down if its step is negative, and otherwise up.
// With a constant step, all the choices here fold away.
class Walk {
 public:
  Walk(Formulas& formulas, const Chain& chain)
      : formulas_(formulas),
        type_(formulas.typeOf(chain[0])),
        start_(chain[0]),
        step_(chain[1]),
        goesDown_(formulas.compare(Relation::Less, step_, 0)),
        stride_(distance(formulas.number(type_, 0), step_)) {}

  // The last number before the chain wraps.
  Value end(bool isSigned) const {
    const int64_t lowest = !isSigned ? 0 : type_ == Type::I32 ? INT32_MIN : INT64_MIN;
    const Value bottom = formulas_.number(type_, lowest);
    return formulas_.select(goesDown_, bottom, formulas_.number(type_, ~lowest));
  }
  Value stepsTo(Value place) const {
    return formulas_.binary(Op::UnsignedDiv, distance(start_, place), stride_);
  }
  Value asRounds(Value count) const {
    return formulas_.unary(Op::ZeroExtend, roundsType(formulas_.function()), count);
  }

  TripCount whileEqual(Value bound) const {
    return {asRounds(formulas_.compare(Relation::Equal, start_, bound)), moves()};
  }

  // An odd step meets every number, so it can be divided by exactly.
  TripCount untilEqual(Value bound) const {
    if (const auto step = formulas_.constantOf(step_); step && *step % 2 != 0) {
      const auto inverse = static_cast<int64_t>(inverseOf(static_cast<uint64_t>(*step)));
      return {asRounds(formulas_.binary(Op::Mul, formulas_.binary(Op::Sub, bound, start_), inverse)), yes()};
    }
    const Value steps = stepsTo(bound);
    const Value reached = formulas_.binary(Op::Add, start_, formulas_.binary(Op::Mul, step_, steps));
    return {asRounds(steps), formulas_.compare(Relation::Equal, reached, bound)};
  }

  // The chain passes until it is beyond the bound or, if it walks away from that, until it wraps. It is sure
  // to fail then if the numbers that fail are too many to step over.
  TripCount whileOrdered(Relation relation, Value bound) const {
    using enum Relation;
    const bool isUpper =
        relation == Less || relation == LessEqual || relation == Below || relation == BelowEqual;
    const bool isStrict = relation == Less || relation == Greater || relation == Below || relation == Above;
    const Value edge = formulas_.binary(Op::Add, bound, !isStrict ? 0 : isUpper ? -1 : 1);
    const Value wrap = end(isSigned(relation));
    const Value last =
        isUpper ? formulas_.select(goesDown_, wrap, edge) : formulas_.select(goesDown_, edge, wrap);
    const Value isMoving = moves();
    const Value stepsIfMoving = formulas_.binary(Op::Add, stepsTo(last), 1);
    const Value steps = formulas_.select(isMoving, stepsIfMoving, formulas_.number(type_, -1));
    const Value starts = formulas_.compare(relation, start_, bound);
    const Value rounds = asRounds(formulas_.select(starts, steps, formulas_.number(type_, 0)));
    if (isStrict && formulas_.constantOf(step_) == (isUpper ? 1 : -1)) return {rounds, yes()};
    const Value room = distance(last, wrap);
    return {rounds, formulas_.compare(Below, formulas_.binary(Op::Sub, stride_, 1), room)};
  }

  Value moves() const { return formulas_.compare(Relation::NotEqual, step_, 0); }

 private:
  Value yes() const { return formulas_.number(Type::I32, 1); }
  Value distance(Value from, Value to) const {
    const Value down = formulas_.binary(Op::Sub, from, to);
    return formulas_.select(goesDown_, down, formulas_.binary(Op::Sub, to, from));
  }

  Formulas& formulas_;
  Type type_;
  Value start_;
  Value step_;
  Value goesDown_;
  Value stride_;  // the size of the step
};

}  // namespace

TripCount solve(Formulas& formulas, const Chain& chain, Relation relation, Value bound) {
  const Walk walk(formulas, chain);
  if (isOrdering(relation)) return walk.whileOrdered(relation, bound);
  return relation == Relation::Equal ? walk.whileEqual(bound) : walk.untilEqual(bound);
}

Value roundsWithoutWrapping(Formulas& formulas, const Chain& chain, bool isSigned) {
  const Walk walk(formulas, chain);
  const Value steps = walk.asRounds(walk.stepsTo(walk.end(isSigned)));
  const Value most = formulas.number(formulas.typeOf(steps), -1);
  const Value isCountable = formulas.compare(Relation::NotEqual, steps, most);
  const Value wraps = formulas.binary(Op::And, walk.moves(), isCountable);
  return formulas.select(wraps, formulas.binary(Op::Add, steps, 1), most);
}

}  // namespace whilec::opt
