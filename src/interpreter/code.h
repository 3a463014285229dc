// The IR laid out for running: one flat list of steps, over one array of slots.
//
// Each variable, constant and value has a slot of 64 bits, or several in a row if it is a vector. Block
// parameters become moves on the edges, and a block becomes the number of its first step. Where it can,
// one step does the work of several instructions: it reads and writes variables itself, or compares and
// branches.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "interpreter/memory.h"
#include "ir/evaluate.h"
#include "ir/function.h"

namespace whilec::interpreter {

// Variable number n has slot number n.
using ValueSlot = uint32_t;
constexpr ValueSlot kNoSlot = UINT32_MAX;

// A lower number is the Op of a scalar computation, so that one jump leads to the code of any step.
enum class StepAction : uint8_t {
  Divide = ir::kOperations.size(),  // a computation whose second operand must not be 0
  Select,
  Move,
  Load,         // at the sum of the first two operands
  Store,        // the third operand, likewise
  LoadBytes,    // one for each lane of a vector
  LoadElement,  // of the array whose variable the first operand numbers
  StoreElement,
  Vector,
  Call,
  WholeRemainder,  // a call of that routine, which is to BASIC-lite what a division is to the others
  Check,
  Jump,
  // These compare the first two operands, and jump if the outcome is Step::jumpsIf.
  BranchOnEqual,
  BranchOnLess,
  BranchOnBelow,
  BranchOnReals,
  Nothing,
  Return,
  Unreachable,
};

struct Step {
  StepAction action = StepAction::Nothing;
  ir::Routine routine{};  // of a Call, or of a Check that fails
  uint8_t count = 0;      // the bytes or elements that it moves, or the arguments of its routine
  bool jumpsIf : 1 = true;
  bool startsStatement : 1 = false;
  bool passesLiterals : 1 = false;  // each argument of a Call is a constant or one of the program's texts
  ir::Computation computation{};
  ValueSlot result = kNoSlot;
  std::array<ValueSlot, 3> operands{};
  uint32_t target = 0;          // the step to jump to, or a Call's place in StepCode::arguments
  uint32_t offset = kNoOffset;  // in the source
};

struct StepCode {
  std::vector<Step> steps;
  std::vector<int64_t> slots;  // as they are at the start
  std::vector<ValueSlot> arguments;
  std::string data;  // the texts, buffers and scratch memory, as they are at the start
};

// The data will lie at `dataAddress`. Op::HasVectors gives `vectorBits`.
StepCode layOut(const ir::Function& function, Address dataAddress, int vectorBits);

}  // namespace whilec::interpreter
