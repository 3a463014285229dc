// A jump that grows may push another out of reach, so we go round until none grows. Real code settles in a
// few rounds, but a chain of jumps could take one round for each. So after a fixed number we judge the rest
// by the largest that everything could become, which is safe and keeps the time linear.
#include "x86/encoding/relaxation.h"

namespace whilec::x86 {
namespace {

constexpr int kExactRounds = 8;

void measure(GapLayout& layout) {
  uint32_t total = 0;
  for (size_t number = 0; number < layout.gaps.size(); ++number) {
    Gap& gap = layout.gaps[number];
    if (!gap.target) gap.size = static_cast<uint16_t>(-(gap.fixedBytes + total) & (gap.limit - 1U));
    total += gap.size;
    layout.gapBytes[number + 1] = total;
  }
}

void assumeTheWorst(GapLayout& layout) {
  for (size_t number = 0; number < layout.gaps.size(); ++number) {
    layout.gapBytes[number + 1] = layout.gapBytes[number] + layout.gaps[number].limit;
  }
}

// Tells whether any jump grew.
bool growJumps(GapLayout& layout) {
  bool grew = false;
  for (size_t number = 0; number < layout.gaps.size(); ++number) {
    Gap& gap = layout.gaps[number];
    if (!gap.target || gap.size == gap.limit) continue;
    const int64_t end = gap.fixedBytes + layout.gapBytes[number + 1];
    const int64_t distance = layout.addressOf(gap.target) - end;
    if (distance < INT8_MIN || distance > INT8_MAX) {
      gap.size = gap.limit;
      grew = true;
    }
  }
  return grew;
}

}  // namespace

void relax(GapLayout& layout) {
  layout.gapBytes.assign(layout.gaps.size() + 1, 0);
  for (int round = 0; round < kExactRounds; ++round) {
    measure(layout);
    if (!growJumps(layout)) return;
  }
  assumeTheWorst(layout);
  growJumps(layout);
  measure(layout);
}

}  // namespace whilec::x86
