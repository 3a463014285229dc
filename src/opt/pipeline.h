// The optimiser: its passes, in order.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "ir/function.h"

namespace whilec::opt {

// Called after each pass, with its name.
using Observer = std::function<void(std::string_view pass, const ir::Function& function)>;

// In the order in which they run. No name comes twice.
std::vector<std::string_view> passNames();

void optimise(ir::Function& function, const Observer& observer = {});

}  // namespace whilec::opt
