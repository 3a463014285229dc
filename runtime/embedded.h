// The runtime as it is built into the compiler: one relocatable ELF object for each use and target.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace whilec::runtime {

// Defines `_start` and needs only `main`. Its relocations are absolute or relative to the place.
std::string_view standaloneObject(bool is64);

// Position-independent, for linking with the C library.
std::string_view hostedObject(bool is64);

// The text of io.c, with only the four functions of one dialect of While.
std::string ioSource(const std::array<std::string_view, 4>& functions);

}  // namespace whilec::runtime
