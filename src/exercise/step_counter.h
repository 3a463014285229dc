// Makes a program count its own steps, so that it stops at the same place however it is run.
#pragma once

#include <cstdint>
#include <string_view>

#include "ir/function.h"

namespace whilec::exercise {

// The run-time error of a program that has used up its steps. No other starts without a place.
constexpr std::string_view kOutOfSteps = "out of steps\n";

// A step is an operation, an assignment or a jump, or the work on 8 bytes of a string. The function is fresh
// from lowering, for a 64-bit target.
void addStepCounter(ir::Function& function, uint64_t limit);

}  // namespace whilec::exercise
