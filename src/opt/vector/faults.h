// Keeps track of the lanes whose round the vectors cannot finish: it leaves the loop, fails a check, loses a
// bet, outgrows a double or takes too long. Such a lane runs on with wrong values, and is dropped at the end
// of the batch together with all the lanes after it.
//
// Each lane has a grade that only rises, and a grade above a threshold is a fault. The upper half of a
// double grows with its size, so it can serve as a grade just as it is.
#pragma once

#include <set>

#include "opt/vector/lanes.h"

namespace whilec::opt {

// Why a batch may stop short. The last is no fault of a lane: the replay comes to an exit.
enum class Hazard : uint8_t { Exit, Check, Bet, Size, Fuel, SerialExit };

class Faults {
 public:
  explicit Faults(Lanes& lanes) : lanes_(lanes) {}

  void mark(Hazard hazard, const Mask& lanes) { raise(hazard, lanes_.plain(lanes)); }
  void markSlow(const Mask& lanes);
  // Marks the active lanes that are NaN, or reach 2^bits in size.
  void limit(const Pack& reals, int bits, const Mask& active);
  void forbidNegative(const Pack& reals, const Mask& active);
  void raise(const Pack& grades);

  // What has been raised on the present level. An inner loop carries its own, and then raises them outside.
  Pack& grades();

  struct Cut {
    Value count;    // of the lanes before the first fault
    Value wasSlow;  // whether that fault was only one of time
  };
  // Shortens a batch of `count` lanes, and forgets its faults so far.
  Cut cut(Value count);
  const std::set<Hazard>& hazards() const { return hazards_; }

 private:
  void raise(Hazard hazard, const Pack& grades);
  Pack& gradesOn(size_t level);

  Lanes& lanes_;
  std::map<size_t, Pack> grades_;
  std::set<Hazard> hazards_;
};

}  // namespace whilec::opt
