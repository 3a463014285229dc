// Buffers in the scratch memory, each with room for one value of every round in a batch. Scalar code names
// a round by its offset in a buffer.
#pragma once

#include <utility>

#include "opt/vector/lanes.h"

namespace whilec::opt {

class Scratch {
 public:
  static constexpr int32_t kBufferBytes = kMostParts * 64;
  static constexpr size_t kMostBuffers = kScratchBytes / kBufferBytes;

  explicit Scratch(Lanes& lanes) : lanes_(lanes), function_(lanes.function) {}

  int32_t allocate() { return std::exchange(end_, end_ + kBufferBytes); }

  Value offsetOf(Builder& builder, Value lane) const {
    return builder.binary(Op::Mul, builder.unary(Op::ZeroExtend, Type::I64, lane), lanes_.layout.laneBytes());
  }
  static Value load(Builder& builder, Type type, int32_t buffer, Value offset) {
    return builder.emit({.op = Op::LoadScratch, .type = type, .args = {offset, builder.integer(buffer)}});
  }
  static void store(Builder& builder, int32_t buffer, Value offset, Value value) {
    builder.emit({.op = Op::StoreScratch, .args = {offset, builder.integer(buffer), value}});
  }

  Pack loadAll(Type type, int32_t buffer) {
    return lanes_.eachPart(
        {}, [&](int part) { return load(lanes_.builder, type, placeOf(buffer, part), zero()); });
  }
  int32_t storeAll(const Pack& pack) {
    const int32_t buffer = allocate();
    for (int part = 0; part < lanes_.layout.parts; ++part)
      store(lanes_.builder, placeOf(buffer, part), zero(), pack[part]);
    return buffer;
  }

 private:
  int32_t placeOf(int32_t buffer, int part) const { return buffer + part * lanes_.layout.unit.bits / 8; }
  Value zero() { return function_.constant(Type::I64, 0); }

  Lanes& lanes_;
  Function& function_;
  int32_t end_ = 0;
};

}  // namespace whilec::opt
