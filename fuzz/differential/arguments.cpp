#include "differential/arguments.h"

#include <CLI/CLI.hpp>

namespace whilec::trial {

std::vector<uint64_t> RunnerArguments::seeds() const {
  std::vector<uint64_t> wanted;
  for (uint64_t next = seed; wanted.size() < count; ++next) {
    const bool isNest = next % kNestSeedStep == 0;
    if ((isNest ? !mixtures : !nests) && (!extensions || hasExtensions(next))) wanted.push_back(next);
  }
  return wanted;
}

RunnerArguments parseArguments(int count, char** words) {
  RunnerArguments arguments;
  std::string language;
  std::string target;
  std::string level;
  CLI::App command("Compares the native code of random programs with a plain interpreter.");
  command.option_defaults()->always_capture_default();
  command.add_option("--lang", language, "Only this language")
      ->check(CLI::IsMember({"while", "basic", "pseudo"}));
  command.add_option("--target", target, "Only this target")->check(CLI::IsMember({"x86-64", "i386"}));
  command.add_option("-O", level, "Only this level")->check(CLI::IsMember({"0", "2"}));
  command.add_option("--cpu", arguments.builds.cpu,
                     "Run x86-64 programs on this processor of qemu, such as qemu64");
  command.add_option("--seed", arguments.seed, "The first program's seed");
  command.add_option("--count", arguments.count, "How many programs of each language")
      ->check(CLI::Range(1, 100'000'000));
  command.add_option("--findings", arguments.mostFindings, "Leave a language after so many findings");
  command.add_option("--shrink", arguments.shrinkSeconds, "Seconds in which to shrink a finding");
  command.add_option("--save", arguments.folder, "Write findings to this folder")
      ->check(CLI::ExistingDirectory);
  command.add_flag("--nests", arguments.nests, "Only the seeds that give nests of loops");
  command.add_flag("--mixtures", arguments.mixtures, "Only the other seeds")->excludes("--nests");
  command.add_flag("--extensions", arguments.extensions, "Only the seeds that give While its extensions");
  command.add_flag("--each-width", arguments.eachWidth, "Try each program with every width of vector");
  command.add_flag("--coverage", arguments.coverage, "Only count the vectoriser's cases that are reached");
  command.add_flag("--show", arguments.show, "Print the first program, and its input on standard error");
  try {
    command.parse(count, words);
  } catch (const CLI::ParseError& error) {
    std::exit(command.exit(error) == 0 ? 0 : 2);
  }

  for (NamedLanguage named : {NamedLanguage{lang::Language::While, "while", "while"},
                              NamedLanguage{lang::Language::Basic, "basic", "bas"},
                              NamedLanguage{lang::Language::Pseudo, "pseudo", "pseudo"}}) {
    if (language.empty() || language == named.name) arguments.languages.push_back(named);
  }
  for (x86::Target machine : {x86::Target::X86_64, x86::Target::I386}) {
    if (!target.empty() && (target == "i386") != (machine == x86::Target::I386)) continue;
    if (level != "2") arguments.builds.configurations.push_back({machine, false});
    if (level != "0") arguments.builds.configurations.push_back({machine, true});
  }
  return arguments;
}

}  // namespace whilec::trial
