// The IR as text.
#pragma once

#include <string>
#include <vector>

#include "ir/function.h"

namespace whilec::ir {

struct PrintedLine {
  std::string text;
  uint32_t offset = kNoOffset;
};

std::string nameOf(const Function& function, Block block);
std::string nameOf(const Function& function, Value value);

// The block's heading, a line for each instruction, and its exit. Names are stable from pass to pass.
std::vector<PrintedLine> printBlock(const Function& function, Block block);
std::string print(const Function& function);

}  // namespace whilec::ir
