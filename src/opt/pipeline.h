// The optimiser: its passes, in order.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ir/function.h"

namespace whilec::opt {

// Called after each pass, with its name.
using Observer = std::function<void(std::string_view pass, const ir::Function& function)>;

// In the order in which they run. No name comes twice.
std::vector<std::string_view> passNames();

// The passes named in `skipped` are turned off. That makes the program slower, and changes nothing else.
void optimise(ir::Function& function, const Observer& observer = {},
              std::span<const std::string> skipped = {});

}  // namespace whilec::opt
