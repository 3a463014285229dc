// Guesses which doubles of a program are whole numbers, and which of those are worth keeping as integers:
// the ones that feed a remainder in a loop. A wrong guess costs time, but never changes a result.
#pragma once

#include <optional>

#include "opt/edit.h"
#include "opt/scalar/fold.h"

namespace whilec::opt {

struct WholePlan {
  Table<Variable, bool> variables;
  Table<Value, bool> values;  // to be worked out as integers
  // No value from earlier in the block is used from this instruction on, so a run can resume here.
  Table<Value, bool> startsStatement;
};

inline bool isCallOf(const Instruction& instruction, Routine routine) {
  return instruction.op == Op::Call && instruction.routine == routine;
}

std::optional<WholePlan> planWholeNumbers(Function& function, const Flow& flow);

}  // namespace whilec::opt
