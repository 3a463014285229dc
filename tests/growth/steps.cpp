#include "counters.h"

namespace {

uint64_t steps = 0;

}  // namespace

// With -fsanitize-coverage=trace-pc, clang calls this in each basic block.
extern "C" void __sanitizer_cov_trace_pc() { ++steps; }

uint64_t whilec::growth::stepsTaken() { return steps; }
