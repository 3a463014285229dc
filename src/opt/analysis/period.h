// The period of a loop: `i mod 3` repeats after three rounds, and `i div 3` is a polynomial if only every
// third round is looked at.
#pragma once

#include "opt/edit.h"

namespace whilec::opt {

// A number of rounds in which the loop's divisions by constants all come full circle, if the header's
// parameters move in equal steps. It is 1 if the loop has none, or if it would be too long to be of use.
int64_t periodOf(const Function& function, const LoopInfo& loop);

// The positive constant that the instruction divides by, for a quotient or a remainder; or else 0. A shift to
// the right and a mask of low bits count too.
int64_t constantDivisorOf(const Function& function, const Instruction& instruction);

}  // namespace whilec::opt
