// The one style of all three languages, as edits that change nothing but white space.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "format/locator.h"
#include "support/diagnostics.h"
#include "syntax/syntax.h"

namespace whilec::format {

// The syntax must have its lexemes, and no syntax error. The edits are in order, and leave alone each
// line end that can stay. Gives nothing, and reports why, if the result would be too large to compile.
std::optional<std::vector<Edit>> layOut(const syntax::Syntax& syntax, Diagnostics& diagnostics);

// How many spaces belong before a line whose text begins at this offset. The program may have errors.
uint32_t indentationAt(const syntax::Syntax& syntax, const Locator& locator, uint32_t offset);

}  // namespace whilec::format
