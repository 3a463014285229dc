// Parses one line of Pseudo by itself. How the lines make blocks is left to blocks.h.
#pragma once

#include <optional>

#include "lang/pseudo/tree.h"

namespace whilec::lang::pseudo {

// line = statement | "!>" | ["!>"] "ALTRIMENTI" "<!"
// The statement of a MENTRE or SE ends with the "<!". A part that the line lacks has no place.
struct ParsedLine {
  std::optional<Statement> statement{};
  Span closer{};
  Span otherwise{};
  Span opener{};
};

// The next line that is not blank, without its outer blanks. At the end of the source it is empty.
Span lineAfter(const Source& source, Span line);

// The result counts only if there was no error. Expressions and literals go into `program`.
ParsedLine parseLine(const Source& source, uint32_t start, Program& program, Diagnostics& diagnostics);

}  // namespace whilec::lang::pseudo
