// Divides the I32 lanes of vectors, which the processor cannot do.
#pragma once

#include "opt/vector/lanes.h"

namespace whilec::opt {

struct Division {
  Pack quotient;
  Pack remainder;
};

// Nothing traps: a lane with a zero divisor, or one that is not active, gets any result.
Division divideLanes(Lanes& lanes, const Pack& dividend, const Pack& divisor, bool isSigned,
                     const Mask& active);

}  // namespace whilec::opt
