// For how many rounds an integer that moves in equal steps, and wraps, passes a test.
#pragma once

#include "opt/analysis/chain.h"

namespace whilec::opt {

struct TripCount {
  // Unsigned. The test is passed in this many rounds from the first on, whatever the guard says.
  Value rounds;
  // If this is not 0, the test fails in the round after those. It is the constant 1 where that is proved.
  Value guard;
};

// The type of every number of rounds.
inline Type roundsType(const Function& function) {
  return function.target.wideIntegers ? Type::I64 : Type::I32;
}

// The test is `chain RELATION bound`, and the chain has degree 1.
TripCount solve(Formulas& formulas, const Chain& chain, Relation relation, Value bound);

// For how many rounds such a chain does not wrap, as a signed or an unsigned number.
Value roundsWithoutWrapping(Formulas& formulas, const Chain& chain, bool isSigned);

}  // namespace whilec::opt
