// Turns machine code into bytes, with each jump as short as its distance allows.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "x86/code.h"

namespace whilec::x86 {

// Four zero bytes, which a linker sets to: the target's address + addend - their own address.
struct Reference {
  enum class Kind : uint8_t { Routine, Datum };
  Kind kind = Kind::Routine;
  uint32_t target = 0;  // the number of the ir::Routine or of the Datum
  uint32_t position = 0;
  int32_t addend = 0;
};

struct Encoding {
  std::string bytes;
  std::vector<uint32_t> addresses;    // of each instruction, and then of the end
  std::vector<Reference> references;  // in order of position
  uint32_t alignment = 16;            // that the first byte needs

  std::string_view bytesOf(size_t instruction) const {
    return {bytes.data() + addresses[instruction], addresses[instruction + 1] - addresses[instruction]};
  }
};

// Throws std::logic_error for an instruction that the table has no form of.
Encoding encode(const Code& code);

}  // namespace whilec::x86
