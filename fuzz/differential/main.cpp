// The differential runner. A child process works through the seeds until one gives a finding or kills
// it; the parent then shrinks and reports that program, and starts a new child on the next seed.
#include <fmt/format.h>

#include <chrono>

#include "differential/arguments.h"
#include "differential/comparison.h"
#include "support/files.h"
#include "trial/process.h"
#include "trial/shrink/shrink.h"

namespace whilec::trial {
namespace {

struct Progress {
  uint64_t seed = 0;
  uint64_t finished = 0;
  uint64_t failed = 0;
  uint64_t tooLong = 0;
  Verdict verdict;
  char obstacle[200] = {};  // why the runner itself cannot go on
};

// A processor runs only the widest vectors that it has, so every other seed is kept to narrower ones.
Plan planFor(const Arguments& arguments, uint64_t seed) {
  Plan plan = arguments.plan;
  for (Configuration& configuration : plan.configurations)
    configuration.vectorBits = seed % 2 == 0 ? 512 : 256;
  return plan;
}

void runUntilFinding(const Arguments& arguments, lang::Language language, Progress& progress) try {
  for (; arguments.includes(progress.seed); progress.seed += arguments.seedStep) {
    runTrial(generate(language, progress.seed), planFor(arguments, progress.seed), progress.verdict);
    switch (progress.verdict.result) {
      case Result::AgreesToTheEnd: ++progress.finished; break;
      case Result::AgreesOnAnError: ++progress.failed; break;
      case Result::TooLong: ++progress.tooLong; break;
      default: return;
    }
  }
} catch (const std::exception& error) {
  std::string_view(error.what()).copy(progress.obstacle, sizeof progress.obstacle - 1);
}

void report(const Arguments& arguments, const NamedLanguage& named, uint64_t seed, Verdict verdict) {
  Program program = generate(named.language, seed);
  fmt::print("\n{} seed {}, {}: {}\n", named.name, seed, commandOptions(program, verdict.configuration),
             describe(verdict.result));

  // A wrong message shows only beside another build. A cut gets any program rejected, so that is not shrunk.
  Plan plan = planFor(arguments, seed);
  if (verdict.result != Result::WrongMessage) plan.configurations = {verdict.configuration};
  const auto stillFails = [&](const Program& candidate) {
    const Verdict found = runIsolatedTrial(candidate, plan);
    if (found.result == verdict.result) verdict = found;
    return found.result == verdict.result;
  };
  if (!stillFails(program)) {
    fmt::print("It does not happen again when the program is tried alone.\n");
  } else if (verdict.result != Result::Rejected) {
    program = shrink(program, stillFails, arguments.shrinkSeconds);
  }

  if (verdict.result >= Result::ProgramDied) fmt::print("{}\n", blame(program, verdict.configuration));
  fmt::print("{}\n--- program\n{}--- input\n{}---\n", verdict.detail, program.text, program.input);
  if (arguments.folder.empty()) return;
  const std::string stem = fmt::format("{}/{}-{}.", arguments.folder, named.name, seed);
  writeFile(stem + named.extension, program.text);
  writeFile(stem + "in", program.input);
}

int countFindings(const Arguments& arguments, const NamedLanguage& named) {
  const auto start = std::chrono::steady_clock::now();
  auto& progress = makeShared<Progress>();
  int findings = 0;
  for (progress.seed = arguments.seed; findings < arguments.mostFindings;
       progress.seed += arguments.seedStep, ++findings) {
    isolate([&] { runUntilFinding(arguments, named.language, progress); });
    if (progress.obstacle[0] != 0) throw std::runtime_error(progress.obstacle);
    if (!arguments.includes(progress.seed)) break;
    report(arguments, named, progress.seed, progress.verdict);
  }
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  fmt::print(
      "{}: {} agreed to the end, {} on a run-time error; {} too long to judge; {} findings; {:.1f} s\n",
      named.name, progress.finished, progress.failed, progress.tooLong, findings, time.count());
  return findings;
}

int run(const Arguments& arguments) {
  if (arguments.show) {
    const Program program = generate(arguments.languages.front().language, arguments.seed);
    if (program.language == lang::Language::While)
      fmt::print("# for --dialect {} #\n", program.dialect->name);
    fmt::print("{}{}", program.basicIf == lang::BasicIf::Else ? "0 for --basic-if else\n" : "", program.text);
    fmt::print(stderr, "{}", program.input);
    return 0;
  }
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
