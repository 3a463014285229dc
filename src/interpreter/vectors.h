// The meaning of the vector operations. A vector's lanes lie packed in its slots, as in a register.
#pragma once

#include <cstdint>

#include "interpreter/code.h"

namespace whilec::interpreter {

// What each slot of a value holds, if every lane has these bits.
int64_t inEachLane(ir::Type type, int64_t bits);

// False if the step divides by zero, or means nothing for vectors.
bool computeVector(const Step& step, int64_t* slots);

int64_t laneAt(const int64_t* vector, ir::Type lane, size_t number);
void setLane(int64_t* vector, ir::Type lane, size_t number, int64_t bits);

}  // namespace whilec::interpreter
