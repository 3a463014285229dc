// Finds what is legal, but seldom meant.
#pragma once

#include "lang/front_end.h"

namespace whilec::warnings {

// Needs a checked program without errors. Takes linear time.
void warn(const syntax::Syntax& syntax, const lang::Options& options, Diagnostics& diagnostics);

}  // namespace whilec::warnings
