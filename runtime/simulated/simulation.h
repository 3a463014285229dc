// Runs the runtime's routines inside a test or fuzzer, with memory in place of the operating system.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "runtime/core/routines.h"

namespace whilec::runtime {

struct Simulation {
  std::string input{};
  size_t largestTransfer = SIZE_MAX;  // of one read or write
  size_t outputLimit = SIZE_MAX;      // past this, the disk is full
  size_t memoryLimit = SIZE_MAX;
  bool terminal = false;
  bool sharedInput = false;

  // These are kept up to date while the program runs.
  std::string output{};
  std::string errors{};
  size_t inputTaken = 0;
  size_t memoryMapped = 0;

  // Starts the runtime afresh, calls `program` as if it were `main`, and gives the exit status.
  int run(const std::function<void()>& program);
};

}  // namespace whilec::runtime
