// Runs executables from memory, by themselves or under an emulator.
#pragma once

#include "trial/supervisor.h"
#include "x86/target.h"

namespace whilec::trial {

// Where the kernel runs no 32-bit programs, qemu-i386 does. With a `cpu`, which must stay the same,
// qemu-x86_64 runs the 64-bit ones as that processor would.
Observed execute(std::string_view executable, x86::Target target, const std::string& cpu,
                 std::string_view input);

}  // namespace whilec::trial
