// Which register a value would best be in, so that no move is needed later.
#pragma once

#include "regalloc/liveness.h"

namespace whilec::regalloc {

class Hints {
 public:
  Hints(const Program& program, const Liveness& liveness);

  // The register of the parameter or result that the value becomes, or the one that it had; or none.
  Registers wanted(Virtual value) const;
  // The registers that are clobbered while a value that is placed at `position` lives.
  Registers endangered(Virtual value, uint32_t position);
  // Records a choice, for the values that meet this one.
  void settle(Virtual value, uint32_t number);

 private:
  static constexpr uint8_t kUnsettled = UINT8_MAX;
  struct Hint {
    Virtual becomes{};
    uint8_t number = kUnsettled;
  };

  const Program& program_;
  const Liveness& liveness_;
  Table<Virtual, Hint> hints_;
  std::vector<uint32_t> clobberings_;  // the positions of those outside cold blocks
  size_t passed_ = 0;
};

}  // namespace whilec::regalloc
