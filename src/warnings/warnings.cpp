#include "warnings/warnings.h"

namespace whilec::warnings {

void warn(const syntax::Syntax& /*syntax*/, const lang::Options& /*options*/, Diagnostics& /*diagnostics*/) {}

}  // namespace whilec::warnings
