// Loads and stores whole vectors. Nothing that a lane does may show before its round is known to count, so
// the stores wait until the end of the batch.
#pragma once

#include "opt/vector/lanes.h"
#include "opt/vector/memory_plan.h"

namespace whilec::opt {

class LaneMemory {
 public:
  LaneMemory(const MemoryPlan& plan, Lanes& lanes) : plan_(plan), lanes_(lanes), builder_(lanes.builder) {}

  // `done` is an I32: the rounds of the loop before this batch.
  void beginBatch(Value done) { done_ = done; }

  // Sees what the same round has stored there.
  Pack load(Value access);
  void store(Value access, const Mask& active, const Pack& values) {
    waiting_.push_back({access, active, values});
  }
  // Makes the stores of the lanes that count.
  void flush(const Mask& counted);

 private:
  struct WaitingStore {
    Value access;
    Mask active;
    Pack values;
  };

  Value positionOf(Value access, int part);
  Pack loadFromMemory(Value access);

  const MemoryPlan& plan_;
  Lanes& lanes_;
  Builder& builder_;
  Value done_;
  std::vector<WaitingStore> waiting_;
};

}  // namespace whilec::opt
