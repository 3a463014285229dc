// What a program should do, found by walking its checked syntax tree in the plainest way. The oracle
// shares the front ends with the compiler, and nothing else: no lowering, arithmetic or runtime.
#pragma once

#include <optional>
#include <string>

#include "support/diagnostics.h"
#include "support/source.h"
#include "trial/generate/program.h"

namespace whilec::trial {

enum class Ending : uint8_t { Finished, Failed, TooLong };

// A program that needs more is too long to judge.
constexpr size_t kMostSteps = 3'000'000;

struct Expected {
  Ending ending = Ending::Finished;
  std::string output;
};

// `source` holds the program's text. Gives nothing if it has errors; they are then in `diagnostics`.
std::optional<Expected> interpret(const Program& program, const Source& source, Diagnostics& diagnostics);

}  // namespace whilec::trial
