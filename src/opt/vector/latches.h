// Gives loops one latch each while they are vectorised: a block outside their inner loops, where all their
// back edges meet.
#pragma once

#include <set>

#include "opt/edit.h"

namespace whilec::opt {

// Also gives each loop a preheader. Returns the serial numbers of the new latches.
std::set<uint32_t> addLatches(Unit& unit);
// Lets the back edges lead straight to the header again, where a latch still only passes them on.
void bypassLatches(Function& function, const Flow& flow, const std::set<uint32_t>& added);

}  // namespace whilec::opt
