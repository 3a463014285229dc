// Runs an executable straight from memory, so that no file is left behind.
#pragma once

#include <string>
#include <string_view>

#include "x86/target.h"

namespace whilec::driver {

// The program takes over this process. Throws Failure if it cannot start.
[[noreturn]] void becomeProgram(std::string_view executable, x86::Target target, std::string name);

}  // namespace whilec::driver
