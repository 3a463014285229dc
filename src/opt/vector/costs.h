// The cost model: whether a plan pays, and in how many parts. The figures are cycles on a recent processor.
#pragma once

#include "opt/vector/lanes.h"
#include "opt/vector/plan.h"

namespace whilec::opt {

struct Estimate {
  Layout layout;
  double gain = 0;        // how many times as fast the whole loop is likely to be
  int64_t breakEven = 0;  // fewer rounds than this are quicker without vectors
};

// How many rounds a loop has, where that can be told.
using KnownRounds = std::map<Loop, double>;

Estimate estimate(const Plan& plan, int bits, const KnownRounds& knownRounds);

}  // namespace whilec::opt
