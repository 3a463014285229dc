#include "opt/vector/lane_memory.h"

namespace whilec::opt {

Value LaneMemory::positionOf(Value access, int part) {
  const Value first = builder_.binary(Op::Add, done_, plan_.starts.at(access));
  return builder_.binary(Op::Add, first, int64_t{part} * lanes_.layout.lanesInPart());
}

Pack LaneMemory::loadFromMemory(Value access) {
  const Instruction original = lanes_.function[access];
  const Op op = original.op == Op::LoadByte ? Op::LoadByte : Op::LoadElement;
  return lanes_.eachPart({}, [&](int part) {
    Value position = positionOf(access, part);
    if (op == Op::LoadByte) position = builder_.unary(Op::ZeroExtend, lanes_.function.word, position);
    return builder_.emit({.op = op, .type = lanes_.integers, .args = {original.args[0], position}});
  });
}

Pack LaneMemory::load(Value access) {
  const Function& function = lanes_.function;
  Pack values = loadFromMemory(access);
  for (const WaitingStore& store : waiting_) {
    const bool isSamePlace = function[access].op == Op::LoadElement &&
                             function.arrayOf(function[access]) == function.arrayOf(function[store.access]) &&
                             plan_.starts.at(access) == plan_.starts.at(store.access);
    if (isSamePlace) values = lanes_.select({store.active, store.values, values});
  }
  return values;
}

// The other lanes store again what is there.
void LaneMemory::flush(const Mask& counted) {
  for (const WaitingStore& store : waiting_) {
    const Mask storing = lanes_.both({counted, store.active});
    const Pack values = lanes_.isAll(storing)
                            ? store.values
                            : lanes_.select({storing, store.values, loadFromMemory(store.access)});
    const Value array = lanes_.function[store.access].args[0];
    for (int part = 0; part < lanes_.layout.parts; ++part)
      builder_.emit({.op = Op::StoreElement, .args = {array, positionOf(store.access, part), values[part]}});
  }
}

}  // namespace whilec::opt
