// Mixing SSE instructions with wide vectors is slow on many processors, as long as the upper parts of the
// registers are in use. So there we give each SSE instruction its twin with a VEX prefix.
#pragma once

#include <span>

#include "x86/selection/select.h"

namespace whilec::x86 {

// Whether wide vectors are in use. Where they are, the processor is sure to have AVX.
struct VectorUse {
  bool inBlock = false;
  bool atExit = false;
};

Table<ir::Block, VectorUse> findVectorUse(const Selection& selection, const ir::Flow& flow);

void addVexPrefixes(std::span<MachineInstruction> instructions);

}  // namespace whilec::x86
