// Remembers the bytes of instructions that were encoded lately. Unoptimised code says the same few things
// again and again, and a look-up has none of the branches that encoding has.
#pragma once

#include <bit>
#include <cstring>
#include <vector>

#include "x86/encoding/instruction_bytes.h"

namespace whilec::x86 {

class ByteCache {
 public:
  // As putInstruction.
  uint32_t put(char* out, const MachineInstruction& instruction, Target target, Hole& hole) {
    const auto word = [&](size_t operand) { return std::bit_cast<uint64_t>(instruction.operands[operand]); };
    const Key key{
        std::bit_cast<uint32_t>(std::array{uint8_t(instruction.mnemonic), uint8_t(instruction.condition),
                                           instruction.fourth, uint8_t(instruction.masking)}),
        word(0), word(1), word(2)};
    const uint64_t hash =
        (key[0] + key[1]) * 0x9E3779B97F4A7C15U + key[2] * 0xC2B2AE3D27D4EB4FU + key[3] * 0x165667B19E3779F9U;
    if (entries_.empty()) entries_.resize(size_t{1} << kBits);
    CachedBytes& entry = entries_[hash >> (64 - kBits)];
    const uint64_t difference =
        (entry.key[0] ^ key[0]) | (entry.key[1] ^ key[1]) | (entry.key[2] ^ key[2]) | (entry.key[3] ^ key[3]);
    if (difference != 0 || entry.length == 0) {
      const uint32_t length = putInstruction(out, instruction, target, hole);
      if (hole.target.kind != Operand::Kind::None) return length;
      entry.key = key;
      entry.length = static_cast<uint8_t>(length);
      std::memcpy(entry.bytes.data(), out, entry.bytes.size());
      return length;
    }
    std::memcpy(out, entry.bytes.data(), entry.bytes.size());
    return entry.length;
  }

 private:
  static constexpr unsigned kBits = 12;
  using Key = std::array<uint64_t, 4>;
  struct CachedBytes {
    Key key{};
    std::array<char, kLongestInstruction> bytes{};
    uint8_t length = 0;
  };

  std::vector<CachedBytes> entries_;
};

}  // namespace whilec::x86
