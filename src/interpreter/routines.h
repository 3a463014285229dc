// Calls from an interpreted program into the runtime, the same code that executables link.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "interpreter/code.h"
#include "interpreter/memory.h"
#include "ir/instruction.h"

namespace whilec::interpreter {

// Gives nothing if the arguments are too few or too many, or an address among them lies in no block.
std::optional<int64_t> callRoutine(ir::Routine routine, std::span<const ValueSlot> arguments,
                                   const int64_t* slots, Memory& memory, ir::Type word);

}  // namespace whilec::interpreter
