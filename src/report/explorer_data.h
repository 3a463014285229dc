// What the explorer page shows, gathered stage by stage as JSON. page/explorer.js describes its shape.
#pragma once

#include <optional>
#include <string>

#include "lang/front_end.h"
#include "x86/generate.h"

namespace whilec::report {

// Watches the stages that follow lowering, as explorerPage says, and gives one JSON object.
// `syntax` has its lexemes. `lowered` is what the front end made of it, unless it has errors; the later
// stages run here, to be watched.
std::string explorerData(const lang::Syntax& syntax, const lang::Options& language,
                         const Diagnostics& diagnostics, std::optional<ir::Function> lowered,
                         x86::GenerateOptions generation);

}  // namespace whilec::report
