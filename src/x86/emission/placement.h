// The order of the blocks in the code, chosen so that the usual path through a loop takes one jump.
#pragma once

#include "regalloc/program.h"

namespace whilec::x86 {

// The cold blocks, and, if `guess`, the arms in loops that run only when two things happen to be equal.
Table<ir::Block, bool> blocksToSetAside(const ir::Function& function, const ir::Flow& flow,
                                        const regalloc::VirtualCode& program, bool guess);

// Where paths join at a loop's last block, all but one jump to it. Before the header, it saves them a second
// jump.
bool latchGoesFirst(const ir::Function& function, const ir::Flow& flow, const Table<ir::Block, bool>& aside,
                    ir::Loop loop);

// The other blocks, in their order. A loop that ends by jumping back to its tests has them placed last.
std::vector<ir::Block> mainLine(const ir::Function& function, const ir::Flow& flow,
                                IndexRange<ir::Block> segment, const Table<ir::Block, bool>& aside,
                                bool turnLoops);

}  // namespace whilec::x86
