// Notices when the text is sound, or nearly, under other options than those that were chosen.
#pragma once

#include <vector>

#include "lang/front_end.h"

namespace whilec::advice {

// If so, `errors` shrinks to one that names the option, and none of its mends is sure.
void suggestSettings(const syntax::Syntax& syntax, const lang::Options& options, lang::Stage stage,
                     std::vector<Diagnostic>& errors);

}  // namespace whilec::advice
