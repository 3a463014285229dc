// Fixed runs of machine code for what no single instruction does. Each appends to the code.
#pragma once

#include "x86/code.h"
#include "x86/convention.h"

namespace whilec::x86 {

// Position-independent on both targets. On the i386 it changes the flags.
void loadAddress(Code& code, Register destination, Datum datum, uint32_t offset);

// Leaves in esi the bits of the widest vector that the processor and the kernel support: 512, 256 or 0.
// Changes eax, ebx, ecx, edx and edi.
void detectVectors(Code& code, uint32_t offset);

// The end of a program that may call no runtime. It takes a message in these registers, and leaves
// through `epilogue` or a system call with status 3.
constexpr Register kMessageRegister = Register::Si;
constexpr Register kLengthRegister = Register::Bx;
constexpr Registers kFailureRegisters = setOf(Register::Bx, Register::Bp, Register::Si, Register::Di);
void failWithoutRuntime(Code& code, Label epilogue);

}  // namespace whilec::x86
