#include "differential/comparison.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <stdexcept>

#include "differential/stage.h"
#include "driver/compile.h"
#include "interpreter/interpret.h"
#include "trial/oracle/oracle.h"

namespace whilec::trial {
namespace {

constexpr int kCompilerMilliseconds = 10'000;
constexpr int kRuntimeErrorStatus = 3;

void record(Verdict& verdict, Result result, std::string_view detail = {}) {
  verdict.result = result;
  verdict.detail[detail.copy(verdict.detail, sizeof verdict.detail - 1)] = 0;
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
                                 Verdict& verdict) {
  const driver::Options options{.language = program.language,
                                .basicIf = program.basicIf,
                                .dialect = program.dialect,
                                .target = verdict.configuration.target,
                                .optimise = verdict.configuration.optimise,
                                .vectorBits = verdict.configuration.vectorBits,
                                .verify = true,
                                .onPass = onPass};
  record(verdict, Result::CompilerDied);
  try {
    Diagnostics diagnostics;
    std::optional<std::string> executable = driver::compile(source, options, diagnostics);
    if (!executable) record(verdict, Result::Rejected, renderText(source, diagnostics, false));
    return executable;
  } catch (const std::exception& error) {
    record(verdict, Result::CompilerThrew, error.what());
    return std::nullopt;
  }
}

// A broken rule of the IR, or a run without end, looks like death by a signal.
Observed interpretIr(const ir::Function& function, const Program& program, Configuration configuration) {
  interpreter::Outcome outcome =
      interpreter::interpret(function, program.input, {.steps = 30 * kMostSteps, .output = kMostOutput},
                             {.vectorBits = configuration.vectorBits});
  const int status = outcome.pause == interpreter::Pause::Ended   ? W_EXITCODE(outcome.status, 0)
                     : outcome.pause == interpreter::Pause::Fault ? SIGILL
                                                                  : SIGPROF;
  return {status, std::move(outcome.output), std::move(outcome.errors)};
}

void judge(const Expected& expected, const Observed& observed, Verdict& verdict) {
  const bool fails = expected.ending == Ending::Failed;
  if (!WIFEXITED(observed.status)) {
    record(verdict, Result::ProgramDied, describeStatus(observed.status));
  } else if (observed.output != expected.output) {
    record(verdict, Result::WrongOutput,
           firstDifference(expected.output, observed.output) + '\n' + observed.errors);
  } else if (WEXITSTATUS(observed.status) != (fails ? kRuntimeErrorStatus : 0)) {
    record(verdict, Result::WrongStatus, describeStatus(observed.status) + '\n' + observed.errors);
  } else if (observed.errors.empty() == fails) {
    record(verdict, Result::WrongMessage, fails ? "there is none" : observed.errors);
  } else {
    record(verdict, fails ? Result::AgreesOnAnError : Result::AgreesToTheEnd);
  }
}

}  // namespace

void runTrial(const Program& program, const Plan& plan, Verdict& verdict) {
  limitTime(kCompilerMilliseconds);
  verdict.configuration = plan.configurations.front();
  record(verdict, Result::FrontEndDied);
  const Source source("random", program.text);
  Diagnostics diagnostics;
  const std::optional<Expected> expected = interpret(program, source, diagnostics);
  if (!expected) return record(verdict, Result::Rejected, renderText(source, diagnostics, false));
  if (expected->ending == Ending::TooLong) return record(verdict, Result::TooLong);

  // The oracle has no messages, but every build must give the same one.
  std::optional<std::string> message;
  for (Configuration configuration : plan.configurations) {
    verdict.configuration = configuration;
    std::optional<ir::Function> last;
    const auto keep = [&](std::string_view /*pass*/, const ir::Function& function) { last = function; };
    const std::optional<std::string> executable = build(program, source, keep, verdict);
    if (!executable) return;
    const Observed observed = execute(*executable, configuration.target, plan.cpu, program.input);
    judge(*expected, observed, verdict);
    if (verdict.isFinding()) return;
    if (message && message != observed.errors) {
      return record(verdict, Result::WrongMessage, observed.errors + "another build said\n" + *message);
    }
    message = observed.errors;
    const Result agreement = verdict.result;
    record(verdict, Result::InterpreterDiffers);
    const Observed interpreted = interpretIr(*last, program, configuration);
    if (interpreted.status != observed.status || interpreted.output != observed.output ||
        interpreted.errors != observed.errors) {
      return record(verdict, Result::InterpreterDiffers,
                    describeStatus(interpreted.status) + "; " +
                        firstDifference(observed.output, interpreted.output) + '\n' + interpreted.errors);
    }
    record(verdict, agreement);
  }
}

Verdict runIsolatedTrial(const Program& program, const Plan& plan) {
  static Verdict& verdict = makeShared<Verdict>();
  const int status = isolate([&] { runTrial(program, plan, verdict); });
  if (status != 0) record(verdict, verdict.result, describeStatus(status));
  return verdict;
}

std::string blame(const Program& program, Configuration configuration) {
  static Verdict& blamed = makeShared<Verdict>();
  record(blamed, Result::AgreesToTheEnd, "The IR does the right thing after every pass.");
  isolate([&] {
    limitTime(kCompilerMilliseconds);
    const Source source("random", program.text);
    Diagnostics diagnostics;
    const std::optional<Expected> expected = interpret(program, source, diagnostics);
    const auto check = [&](std::string_view pass, const ir::Function& function) {
      Verdict verdict;
      if (expected && !blamed.isFinding())
        judge(*expected, interpretIr(function, program, configuration), verdict);
      if (verdict.isFinding())
        record(blamed, verdict.result, fmt::format("The IR first goes wrong after '{}'.", pass));
    };
    Verdict built{.configuration = configuration};
    build(program, source, check, built);
  });
  return blamed.detail;
}

const char* describe(Result result) {
  switch (result) {
    case Result::AgreesToTheEnd:
    case Result::AgreesOnAnError: return "no fault";
    case Result::TooLong: return "too long for the oracle";
    case Result::Rejected: return "a valid program was rejected";
    case Result::FrontEndDied: return "the front end or the oracle died";
    case Result::CompilerDied: return "the compiler died";
    case Result::CompilerThrew: return "the compiler found a fault in itself";
    case Result::ProgramDied: return "the program died";
    case Result::WrongOutput: return "wrong output";
    case Result::WrongStatus: return "wrong status";
    case Result::WrongMessage: return "wrong error message";
    case Result::InterpreterDiffers: return "the interpreter differs from native code";
  }
  return "";
}

std::string commandOptions(const Program& program, Configuration configuration) {
  return fmt::format(
      "--target {} -O{}{}{}{}", configuration.target == x86::Target::I386 ? "i386" : "x86-64",
      configuration.optimise ? 2 : 0, program.basicIf == lang::BasicIf::Else ? " --basic-if else" : "",
      configuration.vectorBits == 256 ? " --vectors avx2" : "",
      program.language == lang::Language::While ? fmt::format(" --dialect {}", program.dialect->name) : "");
}

}  // namespace whilec::trial
