// Coalescing gives the two ends of a move one register, so that the move disappears. We do it by bias: each
// value prefers the register of the value that it becomes (Briggs, Cooper and Torczon, "Improvements to
// Graph Coloring Register Allocation", 1994).
#pragma once

#include "regalloc/liveness.h"

namespace whilec::regalloc {

class Coalescer {
 public:
  Coalescer(const VirtualCode& program, const Liveness& liveness);

  // The register of the parameter or result that the value becomes, or the one that it had; or none.
  Registers wanted(Virtual value) const;
  // The registers that are clobbered while a value that is placed at `position` lives.
  Registers endangered(Virtual value, uint32_t position);
  // Records a choice, for the values that meet this one.
  void settle(Virtual value, uint32_t number);

 private:
  static constexpr uint8_t kUnsettled = UINT8_MAX;
  struct Affinity {
    Virtual becomes{};
    uint8_t number = kUnsettled;
  };

  const VirtualCode& program_;
  const Liveness& liveness_;
  Table<Virtual, Affinity> affinities_;
  std::vector<uint32_t> clobberings_;  // the positions of those outside cold blocks
  size_t passed_ = 0;
};

}  // namespace whilec::regalloc
