// Where each value is next needed, worked out on request.
//
// A set of live values for each block would take quadratic room in one huge function. In SSA form
// none is needed (Boissinot and others, 2008): a value is live at a point if one of its uses lies ahead
// of that point, or ahead of the top of a cycle that holds the point but not the definition. "Ahead" is
// exact over 64 blocks. Further off, every later use counts, which can only keep a dead value for longer.
#pragma once

#include "regalloc/program.h"

namespace whilec::regalloc {

class Liveness {
 public:
  static constexpr uint32_t kDead = UINT32_MAX;

  Liveness(const VirtualCode& program, const ir::Flow& flow);

  // How far off the next use from `position` on is, or kDead. A use outside the present loop is further
  // than any inside, so the value with the greatest answer is the best one to spill.
  uint32_t nextUse(Virtual value, Block block, uint32_t position) const {
    const Life& life = lives_[value];
    if (life.local && life.lastUse < position) return kDead;
    return searchUses(value, block, position);
  }

  Block definedIn(Virtual value) const { return lives_[value].block; }
  uint32_t lastUse(Virtual value) const { return lives_[value].lastUse; }
  // Only instructions of the defining block use it.
  bool isLocal(Virtual value) const { return lives_[value].local; }

 private:
  using Cycle = Index<struct CycleTag>;
  // The blocks that a backward edge spans, widened so that any two cycles are nested or apart.
  struct CycleInfo {
    Block first;
    Block last;
    Cycle parent{};
  };
  struct UseSite {
    uint32_t position;
    Block block;
  };
  struct Life {
    Block block{};
    Range uses{};
    uint32_t lastUse = 0;
    bool local = true;
  };

  void collectUses();
  void findCycles(const ir::Flow& flow);
  uint32_t searchUses(Virtual value, Block block, uint32_t position) const;
  uint32_t firstUseAhead(const Life& life, Block block, uint32_t position) const;

  const VirtualCode& program_;
  Table<Virtual, Life> lives_;
  std::vector<UseSite> uses_;
  Table<Cycle, CycleInfo> cycles_;
  PerBlock<Cycle> cycleOf_;
  PerBlock<uint64_t> reachedFrom_;  // bit n: forward edges lead here from the block n places back
};

}  // namespace whilec::regalloc
