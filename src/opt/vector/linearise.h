// Turns the branches of a round into masks (Karrenberg and Hack, 2011).
//
// The blocks run one after another, each for the lanes that reach it, and a join chooses each lane's value
// by the edge that it came along. An inner loop goes round until its last lane has left.
#pragma once

#include "opt/vector/translator.h"

namespace whilec::opt {

struct Linearised {
  Value count;                    // of the lanes that ran
  std::map<uint32_t, Mask> arcs;  // the lanes that took each arc, outside inner loops or out of one
  Value fuelLeft;
  Value innerRounds;  // a vector: how many each lane of the first part took part in
};

// Writes the parallel part of a batch of `count` rounds. Its inner loops may go round `fuel` times in all.
// Lanes that need more have a fault, so a round that the program would never reach cannot hang it.
Linearised linearise(Translator& translator, Value count, Value fuel);

}  // namespace whilec::opt
