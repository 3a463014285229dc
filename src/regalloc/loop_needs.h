// What a loop asks of the registers, so that loads and spills can be done before it, not in it.
#pragma once

#include "regalloc/liveness.h"

namespace whilec::regalloc {

struct LoopNeeds {
  struct LoopValue {
    Virtual value;
    uint32_t weight;  // its uses, each counted eight times over for a level of nesting
  };
  std::vector<LoopValue>
      inputs;  // the header's parameters and the outside values that it uses, heaviest first
  std::vector<LoopValue> constants;  // those that are worth a register, likewise; only in an innermost loop
  int integerPeak = 0;               // the most values live at once, the inputs included
  int realPeak = 0;
  Registers usable = 0;    // by some value of the loop
  Registers clobbers = 0;  // outside cold blocks
};

class LoopSurveyor {
 public:
  LoopSurveyor(const VirtualCode& program, const ir::Flow& flow, const Liveness& liveness,
               const RegisterBanks& machine)
      : program_(program), flow_(flow), liveness_(liveness), machine_(machine) {}

  // Looks at the start of a long or deep loop only, so that nests take linear time.
  const LoopNeeds& survey(const ir::LoopInfo& loop);
  // Of the latest survey.
  bool isInput(Virtual value) const {
    return places_[value] < needs_.inputs.size() && needs_.inputs[places_[value]].value == value;
  }

 private:
  void countConstant(const VirtualOperand& input, bool carriesVectors);

  const VirtualCode& program_;
  const ir::Flow& flow_;
  const Liveness& liveness_;
  const RegisterBanks& machine_;
  LoopNeeds needs_;
  Table<Virtual, uint32_t> places_;  // in needs_.inputs
};

}  // namespace whilec::regalloc
