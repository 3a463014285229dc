// A branch whose edges carry arguments.
#pragma once

#include "opt/edit.h"

namespace whilec::opt {

struct Target {
  Block block;
  std::vector<Value> arguments;
};

inline void branchWith(Builder& builder, Value condition, const Target& yes, const Target& no) {
  branch(builder, condition, yes.block, yes.arguments, no.block, no.arguments);
}

}  // namespace whilec::opt
