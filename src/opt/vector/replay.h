// The serial part of a batch: a scalar copy of the loop, without all that the vectors have done. It reads
// their results from the scratch memory, so prints and sums of doubles happen in their original order.
#pragma once

#include "opt/vector/linearise.h"
#include "opt/vector/scratch.h"

namespace whilec::opt {

struct Replayed {
  Value count;                   // of the rounds that were finished
  std::map<Value, Value> state;  // the serial parameters after those
};

// Replays the first `count` rounds, but stops short of one that would leave the loop.
Replayed replay(Translator& translator, Scratch& scratch, const Linearised& vectors, const Replayed& from);

}  // namespace whilec::opt
