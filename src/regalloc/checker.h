// Proves an allocation right, trusting nothing in the allocator.
//
// It runs the program on symbols: each location holds a set of virtual registers that it is known to
// equal. Moves copy the sets, results and clobbers replace them, and where paths join only what holds
// on all of them is kept. Each input must then find its virtual register at its location.
#pragma once

#include "regalloc/program.h"

namespace whilec::regalloc {

// Throws std::logic_error at the first operand that is wrong.
void check(const Program& program, const Machine& machine);

}  // namespace whilec::regalloc
