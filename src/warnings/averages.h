// Recognises a mean by how it is worked out, whatever its variables are called.
#pragma once

#include "warnings/review.h"

namespace whilec::warnings {

// Whether the step's value is a sum divided by the number of its terms, and is a result that gets printed.
// A midpoint or the like, which the program goes on to use, is meant to be whole.
bool isPrintedAverage(Review& review, uint32_t step);

}  // namespace whilec::warnings
