// Counts which cases of the vectoriser the random programs reach.
#pragma once

#include "differential/arguments.h"

namespace whilec::trial {

// Compiles the programs, and prints a table. Gives how many of the cases that can occur were not reached.
int reportCoverage(const RunnerArguments& arguments);

}  // namespace whilec::trial
