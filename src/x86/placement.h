// Which blocks stand out of line, so that the usual path through a loop takes no jumps.
#pragma once

#include "regalloc/program.h"

namespace whilec::x86 {

// The cold blocks, and, if `guess`, the arms in loops that run only when two things happen to be equal.
Table<ir::Block, bool> blocksToSetAside(const ir::Function& function, const ir::Flow& flow,
                                        const regalloc::Program& program, bool guess);

}  // namespace whilec::x86
