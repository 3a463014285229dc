// Constant folding: works an instruction out as the processor would.
#pragma once

#include "ir/function.h"

namespace whilec::opt {

// The constant that the instruction gives; or nothing, unless it is a scalar one of constants alone.
ir::Value fold(ir::Function& function, const ir::Instruction& instruction);

// Doubles hold every whole number up to this, so up to here they and integers agree.
constexpr int64_t kLargestExact = int64_t{1} << 53U;

bool isWholeConstant(const ir::Instruction& instruction);

// A constant's bits, with no sign.
inline uint64_t unsignedBits(const ir::Instruction& constant) {
  const auto bits = static_cast<uint64_t>(constant.integer());
  return constant.type == ir::Type::I64 ? bits : bits & UINT32_MAX;
}

}  // namespace whilec::opt
