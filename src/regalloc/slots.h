// Stack slots for the values that are spilled. A value has one slot for life.
//
// The versions of a variable share its home slot unless two are live at once, so that a variable which
// stays in memory needs no copy where control flow joins.
#pragma once

#include <map>

#include "regalloc/liveness.h"

namespace whilec::regalloc {

class StackSlots {
 public:
  StackSlots(VirtualCode& program, const ir::Flow& flow, const Liveness& liveness)
      : program_(program), flow_(flow), liveness_(liveness), slots_(program.virtuals.size()) {}

  Location of(Virtual value) {
    if (slots_[value].isNowhere()) assign(value);
    return slots_[value];
  }
  // Room for one value, while a parallel move breaks a cycle.
  Location scratch(ir::Type type);
  // The value is dead for good, so another may have its slot.
  void release(Virtual value) {
    if (!slots_[value].isNowhere() && isRecycled(value)) free_.push_back(slots_[value]);
  }

 private:
  void assign(Virtual value);
  static uint32_t slotsFor(ir::Type type) { return static_cast<uint32_t>(ir::bitsOf(type) + 63) / 64; }
  Location fresh(ir::Type type);
  bool isRecycled(Virtual value) const;
  void findWhoSharesHomes();

  VirtualCode& program_;
  const ir::Flow& flow_;
  const Liveness& liveness_;
  Table<Virtual, Location> slots_;
  Table<Virtual, bool> atHome_;
  Table<ir::Variable, Location> homes_;
  std::vector<Location> free_;
  std::map<uint32_t, Location> scratch_;  // by the count of slots
};

}  // namespace whilec::regalloc
