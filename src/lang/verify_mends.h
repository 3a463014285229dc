// Tries the mends of a faulty source, and keeps only those that work.
#pragma once

#include <functional>

#include "support/diagnostics.h"

namespace whilec::lang {

using Rereading = std::function<void(const Source&, Diagnostics&)>;

// Applies each mend and runs the stage again. A mend that leaves its error, or adds another, is withdrawn.
// A later error that goes away with a mend is part of the same slip, and is dropped. So much work is done
// only for sources of a modest size.
void verifyMends(const Source& source, Diagnostics& diagnostics, const Rereading& stage);

}  // namespace whilec::lang
