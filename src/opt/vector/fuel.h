// The account that keeps the vectors' waste in proportion to the program's real work.
//
// Each round of an inner loop burns a unit of fuel, however few of its lanes are at work. Fuel is earned only
// by rounds that the program really runs, at the price that scalar code would have paid for them. So vectors
// that are quicker than scalar code never run dry, and others soon do, whether their lanes stand idle or run
// rounds that are thrown away. This holds for any program, since nothing else adds to the fuel.
#pragma once

#include "opt/vector/costs.h"
#include "opt/vector/linearise.h"

namespace whilec::opt {

constexpr int64_t kFirstFuel = 1024;  // of each loop, once in a run of the program

// Both are I64.
struct Balance {
  Value fuel;
  Value profit;  // earned less burnt, since the vectors last took over
};

class FuelAccount {
 public:
  FuelAccount(Lanes& lanes, const Prices& prices, const Balance& before, const Linearised& batch)
      : lanes_(lanes), builder_(lanes.builder), prices_(prices), before_(before), batch_(batch) {}

  Balance afterWholeBatch();
  // `isNextSlow`: the round after the `finished` ones ran out of fuel, and scalar code is sure to run it.
  Balance afterLastBatch(Value finished, Value isNextSlow);

 private:
  Value sum(const Pack& counts);
  Value priceOfInnerRounds(const Mask& lanes);
  Value priced(Value count, double price);
  Balance settle(const Mask& counted, Value finished);
  Value clamped(Value fuel, Value most);

  Lanes& lanes_;
  Builder& builder_;
  const Prices& prices_;
  const Balance& before_;
  const Linearised& batch_;
  Value burnt_;
};

// The fuel after scalar code has run so many more rounds.
Value fuelAfterPause(Builder& builder, Value fuel, Value rounds);

}  // namespace whilec::opt
