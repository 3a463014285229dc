// `whilec run --interpret` and `--trace`: the interpreter, on the process's own streams.
#pragma once

#include "ir/function.h"
#include "support/source.h"

namespace whilec::cli {

// These give the program's exit status. IR that breaks a rule throws std::logic_error.
int interpret(const ir::Function& function);
// Prints the trace table on standard error. The function is fresh from lowering, with statement marks.
int trace(const ir::Function& function, const Source& source);

}  // namespace whilec::cli
