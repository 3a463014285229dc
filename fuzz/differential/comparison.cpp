#include "differential/comparison.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <algorithm>
#include <stdexcept>

#include "differential/process.h"
#include "driver/compile.h"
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

std::optional<std::string> build(const Program& program, const Source& source, Verdict& verdict) {
  const driver::Options options{.language = program.language,
                                .basicIf = program.basicIf,
                                .target = verdict.configuration.target,
                                .optimise = verdict.configuration.optimise,
                                .verify = true};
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

void runTrial(const Program& program, const std::vector<Configuration>& configurations, Verdict& verdict) {
  limitTime(kCompilerMilliseconds);
  verdict.configuration = configurations.front();
  record(verdict, Result::FrontEndDied);
  const Source source("random", program.text);
  Diagnostics diagnostics;
  const std::optional<Expected> expected = interpret(program, source, diagnostics);
  if (!expected) return record(verdict, Result::Rejected, renderText(source, diagnostics, false));
  if (expected->ending == Ending::TooLong) return record(verdict, Result::TooLong);

  // The oracle has no messages, but every build must give the same one.
  std::optional<std::string> message;
  for (Configuration configuration : configurations) {
    verdict.configuration = configuration;
    const std::optional<std::string> executable = build(program, source, verdict);
    if (!executable) return;
    const Observed observed = execute(*executable, configuration.target, program.input);
    judge(*expected, observed, verdict);
    if (verdict.isFinding()) return;
    if (message && message != observed.errors) {
      return record(verdict, Result::WrongMessage, observed.errors + "another build said\n" + *message);
    }
    message = observed.errors;
  }
}

Verdict runIsolatedTrial(const Program& program, const std::vector<Configuration>& configurations) {
  static Verdict& verdict = makeShared<Verdict>();
  const int status = isolate([&] { runTrial(program, configurations, verdict); });
  if (status != 0) record(verdict, verdict.result, describeStatus(status));
  return verdict;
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
  }
  return "";
}

std::string commandOptions(const Program& program, Configuration configuration) {
  return fmt::format("--target {} -O{}{}", configuration.target == x86::Target::I386 ? "i386" : "x86-64",
                     configuration.optimise ? 2 : 0,
                     program.basicIf == lang::BasicIf::Else ? " --basic-if else" : "");
}

}  // namespace whilec::trial
