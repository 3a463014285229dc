// Notices when the text is sound, or nearly, under other options than those that were chosen.
#pragma once

#include <optional>
#include <vector>

#include "lang/front_end.h"

namespace whilec::advice {

// The one error for a text that plainly belongs to another of our languages, even if it has slips there.
std::optional<Diagnostic> findOtherLanguage(const syntax::Syntax& syntax, lang::Options options);

// For While. Adds notes that name another dialect, or extensions. If the text passes with those, `errors`
// shrinks to one, and its mend is not sure.
void suggestDialect(const syntax::Syntax& syntax, const lang::Options& options, lang::Stage stage,
                    std::vector<Diagnostic>& errors);

}  // namespace whilec::advice
