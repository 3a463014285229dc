// The loop over batches, in one width of vector.
#pragma once

#include "opt/vector/fuel.h"

namespace whilec::opt {

// Where a loop has got to.
struct Progress {
  std::vector<Value> state;  // the arguments for the header
  Value remaining;           // an I64: how many rounds may still be run without meeting a counted exit
  Balance balance;           // kept only if the lanes run inner loops
};

// Runs batches from the builder's block on, up to the first round that they cannot finish. `hazards` gains
// the reasons for which that may be before `remaining` is used up. `rounds` remained when the loop was
// entered.
Progress writeBatches(Builder& builder, const Plan& plan, const Estimate& width, const Progress& from,
                      Value rounds, std::set<Hazard>& hazards);

}  // namespace whilec::opt
