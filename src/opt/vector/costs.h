// The cost model: whether a plan pays, and in how many parts. The figures are cycles on a recent processor.
#pragma once

#include "opt/vector/lanes.h"
#include "opt/vector/plan.h"

namespace whilec::opt {

// The model is rough, so a plan must promise this much to displace scalar code, or the vectors in it.
constexpr double kLeastGain = 1.25;

// What the running program sets against each other, in rounds of the lanes' inner loops.
struct Prices {
  double innerRound = 0;  // of an inner loop, as the scalar loop would run it
  // If it has vectors of its own, the first so many of those cost this much more.
  int64_t shortRounds = 0;
  double shortRound = 0;
  double round = 0;  // what else the vectors save in a round
  double batch = 0;  // what else a batch costs
};

struct Estimate {
  LaneLayout layout;
  double gain = 0;        // how many times as fast the whole loop is likely to be
  double peakGain = 0;    // the same, if it has very many rounds
  int64_t breakEven = 0;  // fewer rounds than this are quicker without vectors
  Prices prices{};
};

// What has been found out about a loop and those in it.
struct LoopFacts {
  std::map<Loop, double> rounds;                     // where scalar evolution or ranges can tell
  std::map<Loop, std::vector<Estimate>> vectorised;  // the widths that pay, the widest first
};

// For a processor whose widest vector has `processorBits`, which the inner loops may use.
Estimate estimate(const Plan& plan, const VectorUnit& unit, int processorBits, const LoopFacts& facts);

}  // namespace whilec::opt
