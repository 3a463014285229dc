// Encoded machine code as an ELF file: 32-bit for i386, 64-bit for x86-64.
#pragma once

#include <string>
#include <string_view>

#include "support/source.h"
#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::elf {

struct Options {
  bool debug = false;            // add DWARF: lines and variables
  std::string_view directory{};  // where a debugger looks for the source, if its name is relative
};

// A relocatable object that defines `main`, and imports the routines that it calls.
std::string writeObject(const x86::Code& code, const x86::Encoding& encoding, const Source& source,
                        const Options& options = {});

// A static executable. `runtime` is a relocatable object that defines `_start` and the routines.
std::string writeExecutable(const x86::Code& code, const x86::Encoding& encoding, const Source& source,
                            std::string_view runtime, const Options& options = {});

}  // namespace whilec::elf
