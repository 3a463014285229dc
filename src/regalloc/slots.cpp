#include "regalloc/slots.h"

#include <algorithm>

namespace whilec::regalloc {

// A vector takes several slots, and is aligned so that it lies in one cache line.
Location StackSlots::fresh(ir::Type type) {
  const uint32_t count = slotsFor(type);
  const uint32_t first = (program_.slotCount + count - 1) / count * count;
  program_.slotCount = first + count;
  program_.slotAlignment = std::max(program_.slotAlignment, count);
  return Location::ofSlot(first);
}

Location StackSlots::scratch(ir::Type type) {
  Location& slot = scratch_[slotsFor(type)];
  if (slot.isNowhere()) slot = fresh(type);
  return slot;
}

// A parameter's slot is written on the edges into its block, while earlier blocks' values still live.
bool StackSlots::isRecycled(Virtual value) const {
  const Range parameters = program_.blocks[liveness_.definedIn(value)].parameters;
  const bool isParameter = parameters.start != parameters.end && value >= program_.lists[parameters.start] &&
                           value <= program_.lists[parameters.end - 1];
  return liveness_.isLocal(value) && !isParameter && !atHome_[value] &&
         !ir::isVector(program_.virtuals[value].type);
}

void StackSlots::assign(Virtual value) {
  if (atHome_.empty()) findWhoSharesHomes();
  const VirtualInfo& info = program_.virtuals[value];
  if (atHome_[value]) {
    Location& home = homes_[info.variable];
    if (home.isNowhere()) home = fresh(info.type);
    slots_[value] = home;
  } else if (isRecycled(value) && !free_.empty()) {
    slots_[value] = free_.back();
    free_.pop_back();
  } else {
    slots_[value] = fresh(info.type);
  }
}

// In SSA form, two values are live at once only if one is live where the other is defined, and then it
// dominates the other. So a new version need only be tried against the nearest that dominates it.
void StackSlots::findWhoSharesHomes() {
  atHome_.resize(program_.virtuals.size());
  if (program_.variableCount == 0) return;
  homes_.resize(program_.variableCount);
  Table<ir::Variable, Virtual> latest(program_.variableCount);
  Table<Virtual, Virtual> earlier(program_.virtuals.size());

  const auto admit = [&](Virtual value, Block block, uint32_t position) {
    const VirtualInfo& info = program_.virtuals[value];
    if (!info.variable || ir::isVector(info.type)) return;
    Virtual& nearest = latest[info.variable];
    while (nearest && !flow_.dominators.dominates(liveness_.definedIn(nearest), block))
      nearest = earlier[nearest];
    if (nearest && liveness_.nextUse(nearest, block, position) != Liveness::kDead) return;
    atHome_[value] = true;
    earlier[value] = nearest;
    nearest = value;
  };
  for (const Block block : flow_.dominators.preorder()) {
    const VirtualBlock& info = program_.blocks[block];
    for (const Virtual parameter : program_.list(info.parameters))
      admit(parameter, block, info.instructions.start);
    for (uint32_t position = info.instructions.start; position < info.instructions.end; ++position) {
      if (const Virtual result = program_.resultOf(program_.instructions[position]))
        admit(result, block, position + 1);
    }
  }
}

}  // namespace whilec::regalloc
