// Makes a failing program small enough to read.
#pragma once

#include <chrono>
#include <functional>

#include "trial/generate/program.h"

namespace whilec::trial {

// It is also asked about programs that are invalid or endless.
using StillFails = std::function<bool(const Program&)>;
using Deadline = std::chrono::steady_clock::time_point;

Program shrinkLines(const Program& program, const StillFails& stillFails, Deadline deadline);
Program shrinkWhile(const Program& program, const StillFails& stillFails, Deadline deadline);

// Simplifies the program and its input for as long as `stillFails` holds, or until the time is up.
inline Program shrink(const Program& program, const StillFails& stillFails, int seconds) {
  const Deadline deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
  return (program.language == lang::Language::While ? shrinkWhile : shrinkLines)(program, stillFails,
                                                                                 deadline);
}

}  // namespace whilec::trial
