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
  enum class Kind : uint8_t { Routine, Data, Library, OffsetTable };
  Kind kind = Kind::Routine;
  uint32_t target = 0;  // the number of the ir::Routine, Datum or LibraryFunction
  uint32_t position = 0;
  int32_t addend = 0;
};

// `alignment` is a power of two.
constexpr uint32_t alignUp(uint32_t offset, uint32_t alignment) {
  return (offset + alignment - 1) & ~(alignment - 1);
}

inline uint32_t sizeOf(const DatumInfo& datum) {
  return datum.kind == DatumInfo::Kind::Zeroed ? datum.zeroedSize : static_cast<uint32_t>(datum.bytes.size());
}

// Room for the data of one kind that the code refers to.
struct DataArea {
  std::vector<Datum> members;  // in order of offset
  uint32_t size = 0;
  uint32_t alignment = 1;
};

struct Encoding {
  std::string bytes;
  std::vector<uint32_t> addresses;    // of each instruction, and then of the end
  std::vector<Reference> references;  // in order of position
  uint32_t alignment = 16;            // that the first byte needs
  uint32_t mainSize = 0;              // the rest is Code::reporter

  std::vector<ir::Routine> imports;  // the routines that are called, each once
  DataArea constants;
  DataArea zeroed;
  Table<Datum, uint32_t> dataOffsets;  // within its area

  std::string_view bytesOf(size_t instruction) const {
    return {bytes.data() + addresses[instruction], addresses[instruction + 1] - addresses[instruction]};
  }
};

// Throws std::logic_error for an instruction that the table has no form of.
Encoding encode(const Code& code);

class ByteCache;

// Encodes at once, from `first` on, each run of instructions between labels and jumps, and leaves one Packed
// instruction in its place. The code then takes far less room, but cannot be printed.
void pack(Code& code, size_t first, ByteCache& cache);

}  // namespace whilec::x86
