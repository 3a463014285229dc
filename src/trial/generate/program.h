// Random programs that are valid and come to an end. A seed gives the same program on every machine.
#pragma once

#include <cstdint>
#include <string>

#include "lang/front_end.h"

namespace whilec::trial {

struct Program {
  lang::Language language = lang::Language::While;
  lang::BasicIf basicIf = lang::BasicIf::Skip;
  std::string text;   // one statement a line, indented by its depth
  std::string input;  // one item a line, those for the reads at the top of the program first
};

// The multiples of this seed give nests of loops, for the loop passes. Others give a mixture of all shapes.
constexpr uint64_t kNestSeedStep = 3;

Program generateWhile(uint64_t seed);
Program generateBasic(uint64_t seed);
Program generatePseudo(uint64_t seed);

inline Program generate(lang::Language language, uint64_t seed) {
  if (language == lang::Language::While) return generateWhile(seed);
  return language == lang::Language::Basic ? generateBasic(seed) : generatePseudo(seed);
}

}  // namespace whilec::trial
