// Decides whether several rounds of a loop can run side by side, one in each lane of a vector.
//
// They can if the loop is one chain of blocks with no effects, and all that a round hands to the next is
// a counter or a total whose parts can be gathered in any order. A sum of doubles cannot be reordered,
// but its terms can be worked out side by side and then added one by one.
#pragma once

#include <optional>

#include "opt/edit.h"

namespace whilec::opt {

// A parameter of the loop's header.
struct Carried {
  enum class Kind : uint8_t {
    Counter,  // next = itself + or - `operand`, which is invariant
    Sum,      // terms are added to it, perhaps under conditions
    Extreme,  // it is replaced by what stands in `relation` to it: a minimum or a maximum
    Flag,     // under some condition it becomes `operand`, which is invariant
    RealSum,
  };
  Kind kind = Kind::Sum;
  Value parameter{};
  Value next{};
  Value operand{};
  Relation relation = Relation::Equal;
  std::vector<std::pair<Op, Value>> terms{};  // of a RealSum, in order
};

// The loop goes on while `counter`, which moves by `step`, has not reached `bound`.
struct Count {
  Value counter;
  int64_t step;
  Value bound;
  bool isSigned;
};

// The loop is left, or fails, in a round where `condition` is `when`.
struct Escape {
  Value condition;
  bool when;
};

struct VectorPlan {
  int lanes = 8;
  std::vector<Carried> carried;  // in the order of the parameters
  std::optional<Count> count;
  std::vector<Escape> escapes;  // all but the one that `count` stands for
};

std::optional<VectorPlan> planVectors(const Function& function, const LoopInfo& loop);

}  // namespace whilec::opt
