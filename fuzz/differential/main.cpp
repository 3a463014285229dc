// The differential runner. A child process works through the seeds until one gives a finding or kills
// it; the parent then shrinks and reports that program, and starts a new child on the next seed.
#include <fmt/format.h>

#include <chrono>

#include "differential/arguments.h"
#include "differential/comparison.h"
#include "differential/coverage.h"
#include "support/files.h"
#include "trial/process.h"
#include "trial/shrink/shrink.h"

namespace whilec::trial {
namespace {

struct RunSoFar {
  uint64_t index = 0;  // of the program that is being tried
  uint64_t finished = 0;
  uint64_t failed = 0;
  uint64_t tooLong = 0;
  TrialReport trial;
  char obstacle[200] = {};  // why the runner itself cannot go on
};

// A processor runs only the widest vectors that it has, so the narrower ones need a build of their own. That
// is made for every other program, or else as well.
Builds buildsFor(const RunnerArguments& arguments, uint64_t seed) {
  Builds builds{{}, arguments.builds.cpu};
  for (Configuration configuration : arguments.builds.configurations) {
    if (arguments.eachWidth || seed % 2 == 0) builds.configurations.push_back(configuration);
    configuration.vectorBits = 256;
    if (arguments.eachWidth || seed % 2 != 0) builds.configurations.push_back(configuration);
  }
  return builds;
}

void runUntilFinding(const RunnerArguments& arguments, lang::Language language, RunSoFar& progress) try {
  for (const std::vector<uint64_t> seeds = arguments.seeds(); progress.index < seeds.size();
       ++progress.index) {
    const uint64_t seed = seeds[progress.index];
    runTrial(generate(language, seed), buildsFor(arguments, seed), progress.trial);
    switch (progress.trial.result) {
      case TrialResult::AgreesToTheEnd: ++progress.finished; break;
      case TrialResult::AgreesOnAnError: ++progress.failed; break;
      case TrialResult::TooLong: ++progress.tooLong; break;
      default: return;
    }
  }
} catch (const std::exception& error) {
  std::string_view(error.what()).copy(progress.obstacle, sizeof progress.obstacle - 1);
}

void report(const RunnerArguments& arguments, const NamedLanguage& named, uint64_t seed, TrialReport trial) {
  Program program = generate(named.language, seed);
  fmt::print("\n{} seed {}, {}: {}\n", named.name, seed, commandOptions(program, trial.configuration),
             describe(trial.result));

  // A wrong message shows only beside another build. A cut gets any program rejected, so that is not shrunk.
  Builds builds = buildsFor(arguments, seed);
  if (trial.result != TrialResult::WrongMessage) builds.configurations = {trial.configuration};
  const auto stillFails = [&](const Program& candidate) {
    const TrialReport found = runIsolatedTrial(candidate, builds);
    if (found.result == trial.result) trial = found;
    return found.result == trial.result;
  };
  if (!stillFails(program)) {
    fmt::print("It does not happen again when the program is tried alone.\n");
  } else if (trial.result != TrialResult::Rejected) {
    program = shrink(program, stillFails, arguments.shrinkSeconds);
  }

  if (trial.result >= TrialResult::ProgramDied && trial.result != TrialResult::WastesWork)
    fmt::print("{}\n", blame(program, trial.configuration));
  fmt::print("{}\n--- program\n{}--- input\n{}---\n", trial.detail, program.text, program.input);
  if (arguments.folder.empty()) return;
  const std::string stem = fmt::format("{}/{}-{}.", arguments.folder, named.name, seed);
  writeFile(stem + named.extension, program.text);
  writeFile(stem + "in", program.input);
}

int countFindings(const RunnerArguments& arguments, const NamedLanguage& named) {
  const auto start = std::chrono::steady_clock::now();
  auto& progress = makeShared<RunSoFar>();
  int findings = 0;
  for (; findings < arguments.mostFindings; ++progress.index, ++findings) {
    isolate([&] { runUntilFinding(arguments, named.language, progress); });
    if (progress.obstacle[0] != 0) throw std::runtime_error(progress.obstacle);
    if (progress.index >= arguments.count) break;
    report(arguments, named, arguments.seeds()[progress.index], progress.trial);
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  fmt::print(
      "{}: {} agreed to the end, {} on a run-time error; {} too long to judge; {} findings; {:.1f} s\n",
      named.name, progress.finished, progress.failed, progress.tooLong, findings, time.count());
  return findings;
}

int run(const RunnerArguments& arguments) {
  if (arguments.show) {
    const Program program = generate(arguments.languages.front().language, arguments.seeds().front());
    if (program.language == lang::Language::While) fmt::print("# for{} #\n", dialectOptions(program));
    fmt::print("{}{}", program.basicIf == lang::BasicIf::Else ? "0 for --basic-if else\n" : "", program.text);
    fmt::print(stderr, "{}", program.input);
    return 0;
  }
  if (arguments.coverage) return reportCoverage(arguments) == 0 ? 0 : 1;
  int findings = 0;
  for (const NamedLanguage& named : arguments.languages) findings += countFindings(arguments, named);
  return findings == 0 ? 0 : 1;
}

}  // namespace
}  // namespace whilec::trial

int main(int count, char** words) try {
  return whilec::trial::run(whilec::trial::parseArguments(count, words));
} catch (const std::exception& error) {
  fmt::print(stderr, "differential: {}\n", error.what());
  return 2;
}
