// Runs of instructions that one pass writes, and that later stages must know again.
#pragma once

#include <optional>

#include "ir/function.h"

namespace whilec::ir {

struct DivisibilityTest {
  Value dividend;
  double chance = 0;  // that the comparison holds of a random dividend
};

// `x mod c = k` or its opposite, as the divisibility pass leaves it: a product with the inverse of c, which
// maps the multiples of c to the lowest numbers, and a comparison with the last of those.
std::optional<DivisibilityTest> asDivisibilityTest(const Function& function, const Instruction& compare);

}  // namespace whilec::ir
