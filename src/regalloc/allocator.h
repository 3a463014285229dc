// Register allocation, in one walk over the blocks.
//
// A value gets a register when it is defined or needed. When none is free, the value whose next use is
// furthest off gives up its own (Belady's rule, with loops counted in as by Braun and Hack, 2009). So a
// live range is split wherever that pays, and a value may be in a different place in each part.
#pragma once

#include "regalloc/program.h"

namespace whilec::regalloc {

// The blocks must be in the order that `flow` describes.
void allocate(VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine);

}  // namespace whilec::regalloc
