// Tells a fault in precedence from other faults: it goes away when the grouping is spelt out with brackets.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "grade/verdict.h"

namespace whilec::grade {

// Puts brackets around each operation that is an operand, in turn, and names those with which it passes.
std::optional<Text> hintOnGrouping(const Program& program, const std::function<bool(const Program&)>& passes);

}  // namespace whilec::grade
