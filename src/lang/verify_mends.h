// Tries each mend before it is offered.
#pragma once

#include <functional>

#include "support/diagnostics.h"

namespace whilec::lang {

// A mend of an error stays only if `stage` finds that error gone from the mended source, and no new one.
// Otherwise it is dropped, or becomes a plain note if its words teach something. The work is bounded, so
// the mends of a very large source, or of one with more errors than are shown, stay untried.
void verifyMends(const Source& source, Diagnostics& diagnostics,
                 const std::function<void(const Source&, Diagnostics&)>& stage);

}  // namespace whilec::lang
