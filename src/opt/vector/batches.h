// The loop over batches, in one width of vector.
#pragma once

#include "opt/vector/lanes.h"
#include "opt/vector/plan.h"

namespace whilec::opt {

// Where a loop has got to.
struct Progress {
  std::vector<Value> state;  // the arguments for the header
  Value remaining;           // an I64: how many rounds may still be run without meeting a counted exit
  Value wasSlow{};           // the vectors gave up on the next round because it ran out of fuel
};

// Runs batches from the builder's block on, up to the first round that they cannot finish. `mayStopEarly`
// becomes true if that may be before `remaining` is used up.
Progress writeBatches(Builder& builder, const Plan& plan, Layout layout, const Progress& from, Value fuel,
                      bool& mayStopEarly);

}  // namespace whilec::opt
