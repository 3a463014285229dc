// A static linker, just big enough to join a program and the runtime.
#pragma once

#include <span>
#include <string>

#include "elf/module.h"

namespace whilec::elf {

// An executable that begins at `_start`. Throws std::logic_error if a symbol is missing or defined twice.
std::string link(std::span<const Module> modules);

}  // namespace whilec::elf
