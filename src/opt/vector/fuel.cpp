#include "opt/vector/fuel.h"

#include <cmath>

namespace whilec::opt {
namespace {

constexpr int kFractionBits = 12;       // of a price
constexpr int64_t kMostFuel = 1 << 26;  // so that the lanes' counts add up in 32 bits
// A reserve for so many batches is enough. With more, one endless lane could undo all that has been gained.
constexpr int64_t kReserveBatches = 8;
// A round that was too slow stands for so many like it, or long inner loops could never get going.
constexpr int64_t kRoundsLikeIt = 32;
constexpr int kPauseRoundsForUnit = 32;

}  // namespace

Value FuelAccount::sum(const Pack& counts) {
  const Value total = builder_.unary(Op::FirstLane, Type::I32, lanes_.joinLanes(Op::Add, counts)[0]);
  return builder_.unary(Op::ZeroExtend, Type::I64, total);
}

Value FuelAccount::priceOfInnerRounds(const Mask& lanes) {
  const Pack rounds = lanes_.keep({lanes, Lanes::filled(batch_.innerRounds)});
  const Value price = priced(sum(rounds), prices_.innerRound);
  if (prices_.shortRounds == 0) return price;
  const Pack first = lanes_.binary(Op::UnsignedMin, {rounds, lanes_.integer(prices_.shortRounds)});
  return builder_.binary(Op::Add, price, priced(sum(first), prices_.shortRound));
}

Value FuelAccount::priced(Value count, double price) {
  return builder_.binary(Op::Mul, count, std::llround(std::ldexp(price, kFractionBits)));
}

// Only the first part's lanes are counted, and stand for the others.
Balance FuelAccount::settle(const Mask& counted, Value finished) {
  const int inPart = lanes_.layout.lanesInPart();
  finished = builder_.unary(Op::ZeroExtend, Type::I64, finished);
  const Value parts =
      builder_.binary(Op::UnsignedDiv, builder_.binary(Op::Add, finished, inPart - 1), inPart);
  const Value inLoops = builder_.binary(Op::Mul, priceOfInnerRounds(counted), parts);
  const Value outside = builder_.binary(Op::Add, priced(finished, prices_.round),
                                        std::llround(std::ldexp(0.5 - prices_.batch, kFractionBits)));
  const Value earned =
      builder_.binary(Op::ShiftRightSigned, builder_.binary(Op::Add, inLoops, outside), kFractionBits);
  burnt_ = builder_.binary(Op::Sub, before_.fuel, builder_.unary(Op::SignExtend, Type::I64, batch_.fuelLeft));
  const Value profit = builder_.binary(Op::Sub, earned, burnt_);
  return {builder_.binary(Op::Add, before_.fuel, profit), builder_.binary(Op::Add, before_.profit, profit)};
}

Value FuelAccount::clamped(Value fuel, Value most) {
  const Value none = builder_.word(0);
  fuel = builder_.select(builder_.compare(Relation::Less, fuel, none), none, fuel);
  return builder_.select(builder_.compare(Relation::Less, fuel, most), fuel, most);
}

Balance FuelAccount::afterWholeBatch() {
  const Mask everyLane = lanes_.all();
  Balance after = settle(everyLane, builder_.integer(lanes_.layout.lanes()));
  const Value reserve =
      builder_.binary(Op::Add, builder_.binary(Op::Mul, burnt_, kReserveBatches), kFirstFuel);
  const Value mayGrow = builder_.compare(Relation::Less, before_.fuel, reserve);
  const Value most = builder_.select(mayGrow, builder_.word(kMostFuel), before_.fuel);
  after.fuel = clamped(after.fuel, most);
  return after;
}

Balance FuelAccount::afterLastBatch(Value finished, Value isNextSlow) {
  const Pack numbers = Lanes::filled(lanes_.laneNumbers()[0]);
  const Pack next = lanes_.splat(finished);
  Balance after = settle(lanes_.compare(Relation::Greater, {next, numbers}), finished);
  const Value slowPrice = priceOfInnerRounds(lanes_.compare(Relation::Equal, {next, numbers}));
  const Value advance =
      builder_.binary(Op::ShiftRight, builder_.binary(Op::Mul, slowPrice, kRoundsLikeIt), kFractionBits);
  const Value granted = builder_.select(isNextSlow, advance, builder_.word(0));
  after.fuel = builder_.binary(Op::Add, after.fuel, granted);
  after.fuel = clamped(after.fuel, builder_.word(kMostFuel));
  return after;
}

Value fuelAfterPause(Builder& builder, Value fuel, Value rounds) {
  return builder.binary(Op::Add, fuel, builder.binary(Op::UnsignedDiv, rounds, kPauseRoundsForUnit));
}

}  // namespace whilec::opt
