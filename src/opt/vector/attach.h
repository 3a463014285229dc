// Puts the vector loops in front of a scalar loop.
//
// The vectors only skip ahead, through rounds that end in the ordinary way. The scalar loop stays as it was
// and runs every other round, the last one included, so exits, failures and the values used afterwards need
// no changes. After a pause it lets the vectors try again. The pause doubles each time that they do not pay,
// so a bad bet costs little. A loop that is entered again remembers how its vectors have fared.
#pragma once

#include "opt/vector/costs.h"
#include "opt/vector/faults.h"

namespace whilec::opt {

struct Vectorisation {
  Plan plan;
  std::vector<Estimate> widths;  // those that pay, the widest first
  Value rounds{};                // an I64: how many go by before a counted exit is taken, if there is one
};

// `vectorBits` is the processor's widest vector. Gives the reasons for which the vectors may hand back early.
std::set<Hazard> attachVectors(Unit& unit, const Vectorisation& chosen, Value vectorBits);

}  // namespace whilec::opt
