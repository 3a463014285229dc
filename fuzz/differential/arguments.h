// The differential runner's command line.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "differential/comparison.h"

namespace whilec::trial {

struct NamedLanguage {
  lang::Language language;
  const char* name;
  const char* extension;
};

struct RunnerArguments {
  std::vector<NamedLanguage> languages;
  Builds builds;
  uint64_t seed = 1;
  bool nests = false;
  bool mixtures = false;
  bool extensions = false;
  uint64_t count = 100;
  int mostFindings = 1;
  int shrinkSeconds = 20;
  std::string folder;  // for the shrunk programs
  bool eachWidth = false;
  bool coverage = false;
  bool show = false;

  // The first `count` that are wanted, from `seed` on.
  std::vector<uint64_t> seeds() const;
};

// Ends the process on --help, and on a mistake.
RunnerArguments parseArguments(int count, char** words);

}  // namespace whilec::trial
