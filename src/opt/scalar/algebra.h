// Algebraic identities, applied to one instruction at a time.
#pragma once

#include "ir/function.h"

namespace whilec::opt {

// Rewrites the instruction into a simpler or more usual form, in place. Returns another value if that
// is all that it comes to, and otherwise the instruction itself.
ir::Value applyIdentities(ir::Function& function, ir::Value value);

}  // namespace whilec::opt
