// The interpreter as one call, for comparing a program's behaviour from pass to pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "interpreter/machine.h"

namespace whilec::interpreter {

struct Outcome {
  Pause pause = Pause::Ended;  // or OutOfSteps, or Fault
  int status = 0;
  std::string output{};
  std::string errors{};  // after a Fault, the rule that was broken
  uint64_t steps = 0;    // no part of the behaviour

  bool operator==(const Outcome& other) const {
    return pause == other.pause && status == other.status && output == other.output && errors == other.errors;
  }
};

struct Limits {
  uint64_t steps = Machine::kForever;
  size_t output = SIZE_MAX;  // past this, the disk is full
};

Outcome interpret(const ir::Function& function, std::string_view input, const Limits& limits = {},
                  const Options& options = {});

}  // namespace whilec::interpreter
