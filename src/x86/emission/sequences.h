// Fixed runs of machine code for what no single instruction does. Each appends to the code.
#pragma once

#include "x86/code.h"

namespace whilec::x86 {

// Puts a new label, and leaves its address in the register. The i386 cannot read its instruction pointer, but
// a call pushes it.
Label fetchOwnAddress(Code& code, Register destination, std::string_view purpose);

// Leaves in esi the bits of the widest vector that the processor and the kernel support: 512, 256 or 0.
// Changes eax, ebx, ecx, edx and edi.
void detectVectors(Code& code, uint32_t offset);

// The function Code::reporter, which does with the C library alone what Routine::FailWithNumber does.
void addReporter(Code& code);

}  // namespace whilec::x86
