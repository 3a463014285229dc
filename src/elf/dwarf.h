// Debug information in DWARF 4: which line each instruction comes from, and where the variables are.
// Each of the two has a file of its own.
#pragma once

#include <string_view>
#include <vector>

#include "elf/module.h"
#include "support/source.h"
#include "x86/bytes.h"
#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::elf::dwarf {

constexpr uint16_t kVersion = 4;

struct DebugSubject {
  const x86::Code& code;
  const x86::Encoding& encoding;
  const Source& source;
  std::string_view directory;
  SymbolIndex start;   // of the code
  SymbolIndex zeroed;  // of the data that starts as zeros
};

// A debug section in the making.
class DebugSection : public x86::Bytes {
 public:
  using Bytes::Bytes;

  void putAddress(SymbolIndex symbol, uint32_t offset = 0) {
    relocations_.push_back({wordBytes() == 8 ? Relocation::Kind::Absolute64 : Relocation::Kind::Absolute32,
                            size(), symbol, offset});
    putWord(0);
  }
  // A place in a debug section, which moves when a linker joins that section with those of other objects.
  void putOffset(SymbolIndex section, uint32_t offset = 0) {
    relocations_.push_back({Relocation::Kind::Absolute32, size(), section, offset});
    put32(0);
  }

  // Gives the section's own symbol.
  SymbolIndex addTo(Module& module, std::string_view name, uint32_t alignment = 1) {
    const uint32_t length = size();
    return module.addSection(
        {name, SHT_PROGBITS, 0, alignment, length, module.keep(take()), std::move(relocations_)});
  }

 private:
  std::vector<Relocation> relocations_;
};

SymbolIndex addLines(Module& module, const DebugSubject& program);
void addEntries(Module& module, const DebugSubject& program, SymbolIndex lines);

inline void describe(Module& module, const DebugSubject& program) {
  addEntries(module, program, addLines(module, program));
}

}  // namespace whilec::elf::dwarf
