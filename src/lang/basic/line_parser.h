// Parses the instruction of one line, by itself.
#pragma once

#include "lang/basic/tree.h"

namespace whilec::lang::basic {

// `text` lies in the source, and runs to the end of its line. The result has no number yet. What holds
// an error gives way to an Invalid node, so that no other error follows from it.
Line parseInstruction(const Source& source, std::string_view text, Program& program,
                      Diagnostics& diagnostics);

}  // namespace whilec::lang::basic
