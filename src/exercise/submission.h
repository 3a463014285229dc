// A pupil's program, ready to be run on one input after another, within limits that are counted.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "driver/compile.h"
#include "exercise/transcript.h"

namespace whilec::exercise {

constexpr size_t kMostOutput = size_t{1} << 20U;
constexpr size_t kMostMemory = size_t{256} << 20U;

// How a run went, as far as the limits care.
struct RunSummary {
  bool printedTooMuch = false;
  std::string errors{};
};

// Runs an x86-64 executable on an input, with less memory than kMostMemory.
using NativeRunner = std::function<RunSummary(const std::string& executable, std::string_view input)>;

struct Options {
  uint64_t steps = 100'000'000;
  Locale locale = Locale::English;  // of run-time errors
  // Optional. It finds out many times sooner that a program passes a limit, and changes no result.
  NativeRunner runNatively{};
  std::function<void(size_t index)> onCase{};  // called before each case runs
};

enum class Termination : uint8_t { Finished, NotCompiled, RunTimeError, TooManySteps, TooMuchOutput };

struct Execution {
  Termination termination = Termination::Finished;
  Text reason{};  // for any other termination
  Transcript transcript{};
};

class Submission {
 public:
  // The source and the options must outlive it.
  Submission(const Source& source, driver::Options compile, const Options& options);

  Execution run(std::string_view input);

 private:
  RunSummary runNatively(std::string_view input);

  const Source& source_;
  driver::Options compile_;
  const Options& options_;
  std::optional<ir::Function> function_;  // with its step counter
  Text compileError_;
  std::string executable_;  // made when it is first needed
};

}  // namespace whilec::exercise
