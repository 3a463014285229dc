// Proves an allocation right, trusting nothing in the allocator.
//
// It follows each input backward, as a symbol: "this location must hold this virtual register". A move
// passes the demand to its source, an edge from a parameter to its argument, and the definition meets it.
// Anything else that writes the location first is a fault, and so is a demand that reaches an entrance.
#pragma once

#include "regalloc/program.h"

namespace whilec::regalloc {

// Throws std::logic_error at the first operand that is wrong.
void check(const VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine);

}  // namespace whilec::regalloc
