// Tells a fault in precedence from other faults: it goes away when the grouping is spelt out with brackets.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "grade/verdict.h"

namespace whilec::grade {

struct Misgrouping {
  syntax::Form looseOperator;  // It should have taken its operands first.
  std::string bracketed;       // the expression that the compiler gets right
};

// Puts brackets around each operation that is an operand, in turn, until the program passes.
std::optional<Misgrouping> findMisgrouping(const Program& program,
                                           const std::function<bool(const Program&)>& passes);

}  // namespace whilec::grade
