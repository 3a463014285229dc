// Runs a stranger's program under limits, and leaves none of its processes behind. This is no sandbox.
#pragma once

#include <chrono>

#include "trial/process.h"

namespace whilec::trial {

using Seconds = std::chrono::duration<double>;

enum class Excess : uint8_t { None, Time, Output, Memory };

struct Observed {
  int status = 0;  // as wait() gives it
  std::string output{};
  std::string errors{};
  Excess excess = Excess::None;  // for which it was stopped
  int startError = 0;
  bool readInput = false;
  bool leftChildren = false;
  Seconds time{};
};

// Besides these, each stream may take kMostOutput.
struct Allowance {
  Seconds time;
  size_t memory;  // resident bytes, of all its processes together
};

// This process must have no other children. Throws Interrupted.
Observed supervise(const Command& command, std::string_view input, const Allowance& allowance,
                   const ProcessContext& context = {});

struct Interrupted {
  int signal;
};

// From now on a signal such as Ctrl-C's makes supervise() throw, here and in all copies of this process.
void deferInterrupts();
void throwIfInterrupted();

}  // namespace whilec::trial
