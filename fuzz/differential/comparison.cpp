#include "differential/comparison.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

#include "differential/stage.h"
#include "interpreter/interpret.h"
#include "trial/oracle/oracle.h"

namespace whilec::trial {
namespace {

constexpr int kCompilerMilliseconds = 10'000;
constexpr int kRuntimeErrorStatus = 3;
// Optimised IR may take so many times the steps of the plain one, and a few more for each loop's first try.
constexpr uint64_t kMostStepRatio = 20;
constexpr uint64_t kSpareSteps = 1'000'000;

void record(TrialReport& trial, TrialResult result, std::string_view detail = {}) {
  trial.result = result;
  trial.detail[detail.copy(trial.detail, sizeof trial.detail - 1)] = 0;
}

std::string firstDifference(std::string_view expected, std::string_view found) {
  const auto differing = std::mismatch(expected.begin(), expected.end(), found.begin(), found.end()).first;
  const std::string_view same(expected.begin(), differing);
  const size_t start = same.rfind('\n') + 1;
  const auto lineIn = [&](std::string_view text) {
    if (start == text.size()) return std::string("nothing");
    return fmt::format("'{}'", text.substr(start, std::min<size_t>(text.find('\n', start) - start, 500)));
  };
  return fmt::format("line {} should be {}, but is {}", std::count(same.begin(), same.end(), '\n') + 1,
                     lineIn(expected), lineIn(found));
}

using PassWatcher = decltype(driver::Options::onPass);

std::optional<std::string> build(const Program& program, const Source& source, const PassWatcher& onPass,
                                 TrialReport& trial) {
  driver::Options options = optionsFor(program, trial.configuration);
  options.verify = true;
  options.onPass = onPass;
  record(trial, TrialResult::CompilerDied);
  try {
    Diagnostics diagnostics;
    std::optional<std::string> executable = driver::compile(source, options, diagnostics);
    if (!executable) record(trial, TrialResult::Rejected, renderText(source, diagnostics, false));
    return executable;
  } catch (const std::exception& error) {
    record(trial, TrialResult::CompilerThrew, error.what());
    return std::nullopt;
  }
}

interpreter::Outcome interpretIr(const ir::Function& function, const Program& program,
                                 Configuration configuration) {
  return interpreter::interpret(function, program.input, {.steps = 30 * kMostSteps, .output = kMostOutput},
                                {.vectorBits = configuration.vectorBits});
}

// A broken rule of the IR, or a run without end, looks like death by a signal.
Observed asProcess(interpreter::Outcome outcome) {
  const int status = outcome.pause == interpreter::Pause::Ended   ? W_EXITCODE(outcome.status, 0)
                     : outcome.pause == interpreter::Pause::Fault ? SIGILL
                                                                  : SIGPROF;
  return {status, std::move(outcome.output), std::move(outcome.errors)};
}

void judge(const Expected& expected, const Observed& observed, TrialReport& trial) {
  const bool fails = expected.ending == Ending::Failed;
  if (!WIFEXITED(observed.status)) {
    record(trial, TrialResult::ProgramDied, describeStatus(observed.status));
  } else if (observed.output != expected.output) {
    record(trial, TrialResult::WrongOutput,
           firstDifference(expected.output, observed.output) + '\n' + observed.errors);
  } else if (WEXITSTATUS(observed.status) != (fails ? kRuntimeErrorStatus : 0)) {
    record(trial, TrialResult::WrongStatus, describeStatus(observed.status) + '\n' + observed.errors);
  } else if (observed.errors.empty() == fails) {
    record(trial, TrialResult::WrongMessage, fails ? "there is none" : observed.errors);
  } else {
    record(trial, fails ? TrialResult::AgreesOnAnError : TrialResult::AgreesToTheEnd);
  }
}

// The IR of one build, as it was lowered and as the back end got it.
struct KeptIr {
  std::optional<ir::Function> plain;
  std::optional<ir::Function> optimised;

  void note(std::string_view pass, const ir::Function& function) {
    static const std::vector<std::string_view> passes = driver::passNames();
    if (pass == passes.front()) plain = function;
    if (pass == passes.back()) optimised = function;
  }
  const ir::Function& last() const { return optimised ? *optimised : *plain; }
  bool hasVectors() const {
    return std::ranges::any_of(last().values, [](const ir::Instruction& one) { return isVector(one.type); });
  }
};

void judgeSteps(uint64_t steps, const ir::Function& plain, const Program& program, TrialReport& trial) {
  if (steps <= kSpareSteps) return;
  const uint64_t needed = interpretIr(plain, program, trial.configuration).steps;
  if (steps > kSpareSteps + kMostStepRatio * needed)
    record(trial, TrialResult::WastesWork, fmt::format("{} steps, where {} do", steps, needed));
}

}  // namespace

driver::Options optionsFor(const Program& program, Configuration configuration) {
  return {.language = program.language,
          .basicIf = program.basicIf,
          .dialect = program.dialect,
          .target = configuration.target,
          .optimise = configuration.optimise,
          .vectorBits = configuration.vectorBits};
}

void runTrial(const Program& program, const Builds& builds, TrialReport& trial) {
  limitTime(kCompilerMilliseconds);
  trial.configuration = builds.configurations.front();
  record(trial, TrialResult::FrontEndDied);
  const Source source("random", program.text);
  Diagnostics diagnostics;
  const std::optional<Expected> expected = interpret(program, source, diagnostics);
  if (!expected) return record(trial, TrialResult::Rejected, renderText(source, diagnostics, false));
  if (expected->ending == Ending::TooLong) return record(trial, TrialResult::TooLong);

  // The oracle has no messages, but every build must give the same one.
  std::optional<std::string> message;
  std::optional<Configuration> withoutVectors;  // narrower ones would make no difference to it
  for (Configuration configuration : builds.configurations) {
    if (withoutVectors && withoutVectors->target == configuration.target &&
        withoutVectors->optimise == configuration.optimise)
      continue;
    trial.configuration = configuration;
    KeptIr kept;
    const auto keep = [&](std::string_view pass, const ir::Function& function) { kept.note(pass, function); };
    const std::optional<std::string> executable = build(program, source, keep, trial);
    if (!executable) return;
    if (!kept.hasVectors()) withoutVectors = configuration;
    record(trial, TrialResult::InterpreterDiffers);
    const interpreter::Outcome outcome = interpretIr(kept.last(), program, configuration);
    if (kept.optimised) judgeSteps(outcome.steps, *kept.plain, program, trial);
    if (trial.result == TrialResult::WastesWork) return;

    const Observed observed = execute(*executable, configuration.target, builds.cpu, program.input);
    judge(*expected, observed, trial);
    if (trial.isFinding()) return;
    if (message && message != observed.errors) {
      return record(trial, TrialResult::WrongMessage, observed.errors + "another build said\n" + *message);
    }
    message = observed.errors;
    const Observed interpreted = asProcess(outcome);
    if (interpreted.status != observed.status || interpreted.output != observed.output ||
        interpreted.errors != observed.errors) {
      return record(trial, TrialResult::InterpreterDiffers,
                    describeStatus(interpreted.status) + "; " +
                        firstDifference(observed.output, interpreted.output) + '\n' + interpreted.errors);
    }
  }
}

TrialReport runIsolatedTrial(const Program& program, const Builds& builds) {
  static TrialReport& trial = makeShared<TrialReport>();
  const int status = isolate([&] { runTrial(program, builds, trial); });
  if (status != 0) record(trial, trial.result, describeStatus(status));
  return trial;
}

std::string blame(const Program& program, Configuration configuration) {
  static TrialReport& blamed = makeShared<TrialReport>();
  record(blamed, TrialResult::AgreesToTheEnd, "The IR does the right thing after every pass.");
  isolate([&] {
    limitTime(kCompilerMilliseconds);
    const Source source("random", program.text);
    Diagnostics diagnostics;
    const std::optional<Expected> expected = interpret(program, source, diagnostics);
    const auto check = [&](std::string_view pass, const ir::Function& function) {
      TrialReport trial;
      if (expected && !blamed.isFinding())
        judge(*expected, asProcess(interpretIr(function, program, configuration)), trial);
      if (trial.isFinding())
        record(blamed, trial.result, fmt::format("The IR first goes wrong after '{}'.", pass));
    };
    TrialReport built{.configuration = configuration};
    build(program, source, check, built);
  });
  return blamed.detail;
}

const char* describe(TrialResult result) {
  switch (result) {
    case TrialResult::AgreesToTheEnd:
    case TrialResult::AgreesOnAnError: return "no fault";
    case TrialResult::TooLong: return "too long for the oracle";
    case TrialResult::Rejected: return "a valid program was rejected";
    case TrialResult::FrontEndDied: return "the front end or the oracle died";
    case TrialResult::CompilerDied: return "the compiler died";
    case TrialResult::CompilerThrew: return "the compiler found a fault in itself";
    case TrialResult::ProgramDied: return "the program died";
    case TrialResult::WrongOutput: return "wrong output";
    case TrialResult::WrongStatus: return "wrong status";
    case TrialResult::WrongMessage: return "wrong error message";
    case TrialResult::InterpreterDiffers: return "the interpreter differs from native code";
    case TrialResult::WastesWork: return "the optimised program takes far more steps than the plain one";
  }
  return "";
}

std::string dialectOptions(const Program& program) {
  if (program.language != lang::Language::While) return "";
  const auto& extensions = program.dialect->extensions;
  return fmt::format(" --dialect {}{}", program.dialect->name,
                     extensions.empty() ? "" : " --with " + extensions.list());
}

std::string commandOptions(const Program& program, Configuration configuration) {
  return fmt::format("--target {} -O{}{}{}{}", configuration.target == x86::Target::I386 ? "i386" : "x86-64",
                     configuration.optimise ? 2 : 0,
                     program.basicIf == lang::BasicIf::Else ? " --basic-if else" : "",
                     configuration.vectorBits == 256 ? " --vectors avx2" : "", dialectOptions(program));
}

}  // namespace whilec::trial
