// Draws a program, in its own words, as an SVG file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "syntax/syntax.h"

namespace whilec::diagram {

constexpr uint32_t kMostStatements = 2000;

// Both need a checked program without errors, with its lexemes. They give nothing, and an error, if it is
// too large.
std::optional<std::string> drawFlowchart(const syntax::Syntax& syntax, Locale locale,
                                         Diagnostics& diagnostics);
// A Nassi-Shneiderman diagram. A program with jumps has none.
std::optional<std::string> drawStructogram(const syntax::Syntax& syntax, Locale locale,
                                           Diagnostics& diagnostics);

}  // namespace whilec::diagram
