// The source tells where a variable is visible by offsets. A debugger needs nested runs of addresses.
#pragma once

#include <cstdint>
#include <vector>

#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::elf {

struct AddressRange {
  uint32_t start = 0;
  uint32_t end = 0;
};

// The variables that go out of sight at one place. It starts where the first of them is declared.
struct LexicalBlock {
  uint32_t start = 0;
  uint32_t end = kNoOffset;
  uint32_t parent = 0;
  uint32_t depth = 0;
  std::vector<const x86::PlacedVariable*> variables{};
  std::vector<AddressRange> ranges{};  // with those of the scopes inside it
};

// Each scope comes just before those inside it. The first is the whole program, and has no ranges.
std::vector<LexicalBlock> findScopes(const x86::Code& code, const x86::Encoding& encoding);

}  // namespace whilec::elf
