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

struct Arguments {
  std::vector<NamedLanguage> languages;
  Plan plan;
  uint64_t seed = 1;
  uint64_t seedStep = 1;
  uint64_t count = 100;
  int mostFindings = 1;
  int shrinkSeconds = 20;
  std::string folder;  // for the shrunk programs
  bool show = false;

  bool includes(uint64_t later) const { return (later - seed) / seedStep < count; }
};

// Ends the process on --help, and on a mistake.
Arguments parseArguments(int count, char** words);

}  // namespace whilec::trial
