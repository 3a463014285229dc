// One program's trial: the oracle's word against native code, built in each of several ways.
#pragma once

#include <string>
#include <vector>

#include "driver/compile.h"
#include "trial/generate/program.h"
#include "x86/target.h"

namespace whilec::trial {

struct Configuration {
  x86::Target target = x86::Target::X86_64;
  bool optimise = true;
  int vectorBits = 512;  // the widest that the optimiser may use
};

struct Builds {
  std::vector<Configuration> configurations;
  std::string cpu{};  // to emulate for x86-64
};

// The first three are no fault of the compiler's.
enum class TrialResult : uint8_t {
  AgreesToTheEnd,
  AgreesOnAnError,
  TooLong,
  Rejected,
  FrontEndDied,
  CompilerDied,
  CompilerThrew,
  ProgramDied,
  WrongOutput,
  WrongStatus,
  WrongMessage,
  InterpreterDiffers,
  WastesWork,
};

// Plain data, so that it can lie in shared memory. It is kept up to date during the trial: if the
// compiler crashes, it says so already.
struct TrialReport {
  TrialResult result = TrialResult::AgreesToTheEnd;
  Configuration configuration;
  char detail[1500] = {};

  bool isFinding() const { return result > TrialResult::TooLong; }
};

driver::Options optionsFor(const Program& program, Configuration configuration);

// Stops at the first finding.
void runTrial(const Program& program, const Builds& builds, TrialReport& trial);

// The same in a child process, so that it may crash or hang.
TrialReport runIsolatedTrial(const Program& program, const Builds& builds);

// Interprets the IR after each pass, in a child process, and says where it first parts from the oracle.
std::string blame(const Program& program, Configuration configuration);

const char* describe(TrialResult result);

// With a space before each; nothing but for While.
std::string dialectOptions(const Program& program);

// The options that make `whilec` compile in this way.
std::string commandOptions(const Program& program, Configuration configuration);

}  // namespace whilec::trial
