// A branch whose edges carry arguments.
#pragma once

#include "opt/edit.h"

namespace whilec::opt {

struct Destination {
  Block block;
  std::vector<Value> arguments;
};

inline void branchWith(Builder& builder, Value condition, const Destination& yes, const Destination& no) {
  branch(builder, condition, yes.block, yes.arguments, no.block, no.arguments);
}

}  // namespace whilec::opt
