// Local register allocation: for code in which no value outlives its block, as is usual at -O0.
//
// Then all registers are free where a block starts, and a value is live from its definition to its last use.
// That needs no liveness analysis and no moves on edges, so it is several times as quick as `allocate`.
#pragma once

#include "regalloc/program.h"

namespace whilec::regalloc {

// False if a value does outlive its block, or would have to be spilled. Then `allocate` must take over.
bool allocateLocally(VirtualCode& program, const RegisterBanks& machine);

}  // namespace whilec::regalloc
