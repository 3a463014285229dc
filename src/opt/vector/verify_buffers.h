// Proves, for `--verify`, that the scratch memory's buffers hold what a loop of batches stores in them.
//
// It reads only the code, and trusts nothing that the plan says. Scalar code must step through a buffer by a
// stride that fits its type, and stop at the last round. Vectors must cover just those rounds, in that type.
#pragma once

#include "ir/function.h"

namespace whilec::opt {

// Looks at the blocks from `first` on, whose batches have so many `lanes`. Throws std::logic_error.
void verifyBuffers(const ir::Function& function, ir::Block first, int lanes);

}  // namespace whilec::opt
