// The explorer: one HTML page that shows a program at each stage of its compilation.
#pragma once

#include <string>

#include "ir/function.h"
#include "lang/front_end.h"
#include "support/source.h"
#include "x86/generate.h"

namespace whilec::report {

// `lowered` is what the front end made of the source. The later stages run here, to be watched.
std::string explorerPage(const Source& source, const lang::FrontEnd& frontEnd, const lang::Options& language,
                         ir::Function lowered, x86::GenerateOptions generation);

}  // namespace whilec::report
