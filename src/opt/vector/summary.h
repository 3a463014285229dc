// What the vectoriser has made of a loop, for a test that counts which cases its programs reach.
#pragma once

#include "opt/vector/carried.h"
#include "opt/vector/faults.h"

namespace whilec::opt {

struct LoopSummary {
  std::set<std::pair<Role, Type>> carried;
  int laneBits = 0;
  bool isNest = false;  // the lanes run an inner loop
  std::set<Hazard> hazards;
};

}  // namespace whilec::opt
