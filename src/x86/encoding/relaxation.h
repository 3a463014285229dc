// Settles the parts of the code whose size depends on addresses: jumps, and padding.
#pragma once

#include <cstdint>
#include <vector>

#include "x86/code.h"

namespace whilec::x86 {

constexpr uint8_t kShortJumpBytes = 2;

// A place in the code: after so many bytes of fixed size, and so many gaps.
struct LabelPlace {
  uint32_t fixedBytes = 0;
  uint32_t gaps = UINT32_MAX;
};

// A jump, a call to a label, or padding.
struct Gap {
  uint32_t instruction = 0;
  uint32_t fixedBytes = 0;  // before it
  Label target{};           // none for padding
  uint16_t size = 0;
  uint16_t limit = 0;  // the size of the near form, or the alignment
};

struct GapLayout {
  std::vector<Gap> gaps;
  Table<Label, LabelPlace> labels;
  std::vector<uint32_t> gapBytes;  // the total size of the first n gaps

  uint32_t addressOf(Label name) const { return labels[name].fixedBytes + gapBytes[labels[name].gaps]; }
  uint32_t addressOfGap(size_t gap) const { return gaps[gap].fixedBytes + gapBytes[gap]; }
};

// Sets each gap's size, and `gapBytes`. Jumps come in short, and grow only if they must.
void relax(GapLayout& layout);

}  // namespace whilec::x86
