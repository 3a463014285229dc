#include "regalloc/coalescer.h"

namespace whilec::regalloc {

Coalescer::Coalescer(const VirtualCode& program, const Liveness& liveness)
    : program_(program), liveness_(liveness), affinities_(program.virtuals.size()) {
  for (const Block block : program.blocks.keys()) {
    const VirtualBlock& info = program.blocks[block];
    for (uint32_t position = info.instructions.start; position < info.instructions.end; ++position) {
      const VirtualInstruction& instruction = program.instructions[position];
      const auto operands = program.operandsOf(instruction);
      if (instruction.hasResult && operands[0].policy == Policy::Tied &&
          liveness.lastUse(operands[1].value) == position && !affinities_[operands[1].value].becomes) {
        affinities_[operands[1].value].becomes = operands[0].value;
      }
      if (program.clobbersOf(instruction) == 0 || info.cold) continue;
      clobberings_.push_back(position);
      for (const VirtualOperand& input : program.inputsOf(instruction)) {
        const bool endsHere = liveness.isLocal(input.value) && liveness.lastUse(input.value) == position;
        if (input.policy == Policy::Fixed && endsHere) affinities_[input.value].number = input.fixed;
      }
    }
    for (const VirtualEdge& edge : info.successors()) {
      if (!program.blocks.contains(edge.target)) continue;
      const auto parameters = program.list(program.blocks[edge.target].parameters);
      const auto arguments = program.list(edge.arguments);
      for (size_t i = 0; i < arguments.size(); ++i) {
        Virtual& becomes = affinities_[arguments[i]].becomes;
        if (!becomes || edge.target <= block) becomes = parameters[i];  // a back edge runs most often
      }
    }
  }
}

Registers Coalescer::wanted(Virtual value) const {
  constexpr int kLongestChain = 8;
  for (int step = 0; value && step < kLongestChain; ++step, value = affinities_[value].becomes) {
    if (affinities_[value].number != kUnsettled) return only(affinities_[value].number);
  }
  return 0;
}

Registers Coalescer::endangered(Virtual value, uint32_t position) {
  constexpr size_t kLookahead = 4;
  while (passed_ < clobberings_.size() && clobberings_[passed_] < position) ++passed_;
  Registers clobbered = 0;
  for (size_t i = passed_; i < clobberings_.size() && i < passed_ + kLookahead; ++i) {
    if (clobberings_[i] > liveness_.lastUse(value)) break;
    const VirtualInstruction& instruction = program_.instructions[clobberings_[i]];
    bool handedOver = false;
    if (clobberings_[i] == liveness_.lastUse(value)) {
      for (const VirtualOperand& input : program_.inputsOf(instruction)) {
        handedOver = handedOver || (input.value == value && input.policy == Policy::Fixed);
      }
    }
    if (!handedOver) clobbered |= program_.clobbersOf(instruction);
  }
  return clobbered;
}

void Coalescer::settle(Virtual value, uint32_t number) {
  affinities_[value].number = static_cast<uint8_t>(number);
  const Virtual next = affinities_[value].becomes;
  if (next && wanted(next) == 0) affinities_[next].number = static_cast<uint8_t>(number);
}

}  // namespace whilec::regalloc
