// The IR laid out for running: one flat list of steps, over one array of slots.
//
// Each variable, constant and value has a slot of 64 bits, or several in a row if it is a vector. Block
// parameters become moves on the edges, and a block becomes the number of its first step.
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
using Slot = uint32_t;

enum class Action : uint8_t {
  Compute,
  Divide,  // a computation whose second operand must not be 0
  Select,
  Move,
  Set,    // a move into a variable
  Load,   // at the sum of the first two operands
  Store,  // the third operand, likewise
  Vector,
  Call,  // the first two operands are a start and a count in Code::arguments
  Check,
  Jump,       // to the step that the second operand numbers
  Branch,     // to that step if the first operand is not 0, and otherwise to the third's
  Statement,  // the first operand is its source offset
  Return,
  Unreachable,
};

struct Step {
  Action action = Action::Unreachable;
  ir::Routine routine{};  // of a Call
  uint8_t bytes = 0;      // of a Load or Store
  ir::Computation computation{};
  Slot result = 0;
  std::array<Slot, 3> operands{};
};

struct Code {
  std::vector<Step> steps;
  std::vector<int64_t> slots;  // as they are at the start
  std::vector<Slot> arguments;
  std::string data;  // the texts, buffers and scratch memory, as they are at the start
};

// The data will lie at `dataAddress`. Op::HasVectors gives `vectorBits`.
Code layOut(const ir::Function& function, Address dataAddress, int vectorBits);

}  // namespace whilec::interpreter
