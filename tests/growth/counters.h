// Measures of this process's work that, unlike time, are the same on every run.
#pragma once

#include <cstdint>

namespace whilec::growth {

// All that `new` has handed out, whether or not it was given back.
uint64_t bytesAllocated();

// The basic blocks that have run. Only a build with WHILEC_COUNT_STEPS counts them; in others this is 0.
uint64_t stepsTaken();

}  // namespace whilec::growth
