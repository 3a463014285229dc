// What a loop asks of the registers, so that loads and spills can be done before it, not in it.
#pragma once

#include "regalloc/liveness.h"

namespace whilec::regalloc {

struct LoopNeeds {
  struct Input {
    Virtual value;
    uint32_t weight;  // its uses, each counted eight times over for a level of nesting
  };
  std::vector<Input> inputs;  // the header's parameters and the outside values that it uses, heaviest first
  std::vector<Input> constants;  // those that are worth a register, likewise; only in an innermost loop
  int integerPeak = 0;           // the most values live at once, the inputs included
  int realPeak = 0;
  Registers usable = 0;    // by some value of the loop
  Registers clobbers = 0;  // outside cold blocks
};

class LoopSurveyor {
 public:
  LoopSurveyor(const Program& program, const ir::Flow& flow, const Liveness& liveness, const Machine& machine)
      : program_(program), flow_(flow), liveness_(liveness), machine_(machine) {}

  // Looks at the start of a long or deep loop only, so that nests take linear time.
  const LoopNeeds& survey(const ir::LoopInfo& loop);
  // Of the latest survey.
  bool isInput(Virtual value) const {
    return places_[value] < needs_.inputs.size() && needs_.inputs[places_[value]].value == value;
  }

 private:
  void countConstant(const Operand& input, bool carriesVectors);

  const Program& program_;
  const ir::Flow& flow_;
  const Liveness& liveness_;
  const Machine& machine_;
  LoopNeeds needs_;
  Table<Virtual, uint32_t> places_;  // in needs_.inputs
};

}  // namespace whilec::regalloc
