// New numbers for the lines of BASIC-lite.
#pragma once

#include <optional>
#include <vector>

#include "support/diagnostics.h"
#include "syntax/syntax.h"

namespace whilec::format {

// Edits, in order, that number the lines in tens and move each goto with its line. The syntax must have its
// lexemes, and no syntax error. Gives nothing, and reports why, if the meaning could change.
std::optional<std::vector<Edit>> renumber(const syntax::Syntax& syntax, Diagnostics& diagnostics);

// Whether this is a goto of BASIC-lite whose line is known only when the program runs.
bool isComputedGoto(const syntax::Syntax& syntax, const syntax::Statement& statement);

}  // namespace whilec::format
