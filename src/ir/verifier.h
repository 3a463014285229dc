// Checks the rules that every pass may rely on, and must keep.
#pragma once

#include "ir/function.h"

namespace whilec::ir {

// Throws std::logic_error, naming the first broken rule: types agree, edges pass one argument for
// each parameter, and each definition dominates its uses.
// The message names `pass` as the one that ran last.
void verify(const Function& function, std::string_view pass = {});

}  // namespace whilec::ir
