// Runs the recurrences' formulas for a whole batch in a scalar loop, and loads the results into lanes.
#pragma once

#include "opt/vector/scratch.h"
#include "opt/vector/translator.h"

namespace whilec::opt {

// A recurrence, or an induction variable that one uses.
struct Moving {
  const Carried* carried;
  Value value;         // before the batch, and then after it
  int32_t buffer = 0;  // receives a recurrence's value in each round
};

// Recurrences that end a batch as they began it, such as a sign that alternates, need not run again. The
// result says so, and is `repeats` for the next batch.
Value runAhead(Translator& translator, Scratch& scratch, std::span<Moving> moving, Value repeats);

}  // namespace whilec::opt
