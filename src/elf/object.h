// Relocatable object files, to and from modules.
#pragma once

#include <string>
#include <string_view>

#include "elf/module.h"

namespace whilec::elf {

// The module's local symbols must come before the others.
std::string writeModule(const Module& module);

// Reads the sections that a program loads. The module holds views of `object`.
// Throws std::logic_error for an object that is cut short, or that needs more than our linker does.
Module readModule(std::string_view object);

}  // namespace whilec::elf
