// What the explorer page shows, gathered stage by stage as JSON. page/explorer.js describes its shape.
#pragma once

#include <string>

#include "lang/front_end.h"
#include "x86/generate.h"

namespace whilec::report {

// Watches the stages that follow lowering, as explorerPage says, and gives one JSON object.
std::string explorerData(const Source& source, const lang::FrontEnd& frontEnd, const lang::Options& language,
                         ir::Function function, x86::GenerateOptions generation);

}  // namespace whilec::report
