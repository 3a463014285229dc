// Finds the loads and stores of a loop that whole vectors can make: those whose position goes up by 1 in each
// round. Arrays and strings are treated alike.
//
// All that makes this safe is tested before the loop, and comes to a number of rounds. In those rounds each
// position is inside its memory, so it needs no check, and no round needs what a nearby round stores.
#pragma once

#include <set>

#include "opt/analysis/evolution.h"

namespace whilec::opt {

struct MemoryPlan {
  // Each access, with its position in the first round: a formula.
  std::map<Value, Value> starts;
  std::set<Value> fixedLoads;     // those of them whose position stays the same
  std::set<Value> passedChecks;   // on their positions
  std::vector<Arc> passedGuards;  // the arcs for a position outside a string
  Value rounds{};                 // a formula, if there are any accesses
};

MemoryPlan planMemory(Formulas& formulas, Evolution& evolution, const Flow& flow, Loop loop);

// The last batch reaches past the last round. An array gets room for that, while a string's last bytes are
// left to scalar code. This comes after all plans are made.
void padArrays(Function& function, const std::set<Variable>& arrays);

}  // namespace whilec::opt
