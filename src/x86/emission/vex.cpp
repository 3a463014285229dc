#include "x86/emission/vex.h"

#include <algorithm>

namespace whilec::x86 {
namespace {

struct Twin {
  Mnemonic legacy;
  Mnemonic vex;
  bool readsDestination = true;  // which VEX names a second time
};

constexpr auto kTwins = [] {
  using enum Mnemonic;
  return std::to_array<Twin>({
      {Movd, Vmovd, false},
      {Movsd, Vmovsd, false},
      {Movaps, Vmovaps, false},
      {Ucomisd, Vucomisd, false},
      {Cvttsd2si, Vcvttsd2si, false},
      {Cvtsi2sd, Vcvtsi2sd},
      {Addsd, Vaddsd},
      {Subsd, Vsubsd},
      {Mulsd, Vmulsd},
      {Divsd, Vdivsd},
      {Minsd, Vminsd},
      {Maxsd, Vmaxsd},
      {Cmpsd, Vcmpsd},
      {Andps, Vandps},
      {Andnps, Vandnps},
      {Orps, Vorps},
      {Xorps, Vxorps},
  });
}();

}  // namespace

Table<ir::Block, VectorUse> findVectorUse(const Selection& selection, const ir::Flow& flow) {
  const regalloc::VirtualCode& program = selection.program;
  Table<ir::Block, VectorUse> uses(flow.loopOf.size());
  if (!selection.hasVectors) return uses;
  const auto holdsVector = [&](regalloc::Virtual value) {
    return ir::isVector(program.virtuals[value].type);
  };
  for (const ir::Block block : program.blocks.keys()) {
    const regalloc::VirtualBlock& info = program.blocks[block];
    bool inUse = block != ir::kEntry && uses[flow.dominators.parent(block)].atExit &&
                 std::ranges::all_of(flow.predecessors[block],
                                     [&](ir::Arc arc) { return arc.from >= block || uses[arc.from].atExit; });
    inUse = inUse || std::ranges::any_of(program.list(info.parameters), holdsVector);
    uses[block].inBlock = inUse;
    for (uint32_t position = info.instructions.start; position < info.instructions.end; ++position) {
      if (selection.operations[position].mnemonic == Mnemonic::Vzeroupper) inUse = false;
      if (std::ranges::any_of(program.operandsOf(program.instructions[position]), holdsVector,
                              &regalloc::VirtualOperand::value))
        uses[block].inBlock = inUse = true;
    }
    uses[block].atExit = inUse;
  }
  return uses;
}

void addVexPrefixes(std::span<MachineInstruction> instructions) {
  for (MachineInstruction& instruction : instructions) {
    const auto twin = std::ranges::find(kTwins, instruction.mnemonic, &Twin::legacy);
    if (twin == kTwins.end()) continue;
    instruction.mnemonic = twin->vex;
    if (!twin->readsDestination) continue;
    const auto [destination, source, predicate] = instruction.operands;
    instruction.operands = {destination, destination, source};
    instruction.fourth = static_cast<uint8_t>(predicate.value);
  }
}

}  // namespace whilec::x86
