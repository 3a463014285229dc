// Where values live in finished machine code.
//
// A place is live from a write of it to the reads that the write can reach. So from each read we walk
// back along the code's jumps until we meet a write, and all that we pass is part of a live range.
#pragma once

#include <span>
#include <vector>

#include "x86/generate.h"

namespace whilec::report {

// The place holds the value as each of these instructions begins.
struct LiveRange {
  ir::Value value;  // none for a helper value of the back end
  uint32_t first = 0;
  uint32_t last = 0;
};

// A register, whatever part of it is in use, or a stack slot.
struct Place {
  x86::Register name = x86::Register::None;  // none for a slot
  int32_t displacement = 0;
  std::vector<x86::Access> accesses{};
};

// The places in use: the registers in order, and then the slots in the order of their first use.
std::vector<Place> groupByPlace(std::span<const x86::Access> accesses);

class LiveRangeFinder {
 public:
  LiveRangeFinder(const ir::Function& function, const x86::Code& code);

  // In the order of the code. It takes time in step with the code's length.
  std::vector<LiveRange> rangesOf(const Place& place) const;

 private:
  // For each instruction, the access that names what the place holds as it begins; null if it is dead.
  using Holders = std::vector<const x86::Access*>;

  void spreadBack(const x86::Access& read, const Holders& writes, Holders& holders) const;
  bool isLabel(uint32_t instruction) const {
    return code_.instructions[instruction].mnemonic == x86::Mnemonic::Label;
  }

  const ir::Function& function_;
  const x86::Code& code_;
  Table<x86::Label, std::vector<uint32_t>> jumpsTo_;
};

}  // namespace whilec::report
