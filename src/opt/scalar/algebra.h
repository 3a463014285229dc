// Algebraic identities, applied to one instruction at a time.
#pragma once

#include "ir/function.h"

namespace whilec::opt {

// Whether the value is a test, or an `or` of a few tests, and so is 1 or 0.
bool isTruth(const ir::Function& function, ir::Value value);

// Rewrites the instruction into a simpler or more usual form, in place. Returns another value if that
// is all that it comes to, and otherwise the instruction itself.
ir::Value applyIdentities(ir::Function& function, ir::Value value);

}  // namespace whilec::opt
