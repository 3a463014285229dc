// Warnings: about programs that are legal, but seldom what was meant.
#pragma once

#include "lang/front_end.h"

namespace whilec::warnings {

// Needs a checked program without errors.
void warn(const syntax::Syntax& syntax, const lang::Options& options, Diagnostics& diagnostics);

}  // namespace whilec::warnings
