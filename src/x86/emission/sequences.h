// Fixed runs of machine code for what no single instruction does. Each appends to the code.
#pragma once

#include "x86/code.h"

namespace whilec::x86 {

// Position-independent on both targets. On the i386 it changes the flags.
void loadAddress(Code& code, Register destination, Datum datum, uint32_t offset);

// Leaves in esi the bits of the widest vector that the processor and the kernel support: 512, 256 or 0.
// Changes eax, ebx, ecx, edx and edi.
void detectVectors(Code& code, uint32_t offset);

// Ends a program that has no runtime but the C library: prints the message in this register, after all that
// the program has printed, and exits with status 3.
constexpr Register kMessageRegister = Register::Bp;
constexpr Register numberRegister(Target target) {
  return target == Target::X86_64 ? Register::Bx : Register::Di;
}
void failThroughLibrary(Code& code);

}  // namespace whilec::x86
