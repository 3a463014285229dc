// The messages of this layer.
#pragma once

#include "support/message.h"

namespace whilec {

constexpr Message<1> kErrorLimit = defineMessage("error-limit", "only the first {count} errors are shown");

}  // namespace whilec
