// The bytes of one instruction: prefixes, an opcode, a ModRM byte with its SIB byte and displacement, and an
// immediate.
#pragma once

#include "x86/code.h"

namespace whilec::x86 {

// The room that these functions need.
constexpr size_t kLongestInstruction = 16;

// Returns the length, and sets `hole` if there is one. Throws std::logic_error if the processor has no such
// instruction.
uint32_t putInstruction(char* start, const MachineInstruction& instruction, Target target, Hole& hole);

// A jump or call to a label, which is `distance` bytes after its end.
void putJump(char* out, const MachineInstruction& jump, Target target, int32_t distance, bool isShort);

}  // namespace whilec::x86
