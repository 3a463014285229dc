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

struct LoopSummary;

// What a test or `--verify` asks of the passes while they work. It does not change their result.
struct Inspection {
  bool verify = false;  // a pass proves what the IR's own verifier cannot, or throws std::logic_error
  std::function<void(const LoopSummary&)> onVectorLoop{};
};

// In the order in which they run. No name comes twice.
std::vector<std::string_view> passNames();

// The passes named in `skipped` are turned off. That makes the program slower, and changes nothing else.
void optimise(ir::Function& function, const Observer& observer = {},
              std::span<const std::string> skipped = {}, const Inspection& inspection = {});

}  // namespace whilec::opt
