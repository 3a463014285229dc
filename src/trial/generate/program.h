// Random programs that are valid and come to an end. A seed gives the same program on every machine.
#pragma once

#include <cstdint>
#include <string>

#include "lang/front_end.h"

namespace whilec::trial {

struct Program {
  lang::Language language = lang::Language::While;
  lang::BasicIf basicIf = lang::BasicIf::Skip;
  const lang::whilelang::Dialect* dialect = lang::whilelang::kDialects.data();
  std::string text{};   // one statement a line, indented by its depth
  std::string input{};  // one item a line, those for the reads at the top of the program first
};

// The multiples of this seed give nests of loops, for the loop passes. Others give a mixture of all shapes.
constexpr uint64_t kNestSeedStep = 3;

// A portable program keeps clear, as a rule, of what sound compilers of While differ on.
enum class Style : uint8_t { Free, Portable };

Program generateWhile(uint64_t seed, const lang::whilelang::Dialect& dialect, Style style);
Program generateBasic(uint64_t seed);
Program generatePseudo(uint64_t seed);

// The dialects of While take turns, and every other round of them has some of the extensions.
constexpr bool hasExtensions(uint64_t seed) {
  return seed / kNestSeedStep / lang::whilelang::kDialects.size() % 2 == 1;
}
const lang::whilelang::Dialect& dialectFor(uint64_t seed);

inline Program generate(lang::Language language, uint64_t seed) {
  if (language == lang::Language::While) return generateWhile(seed, dialectFor(seed), Style::Free);
  return language == lang::Language::Basic ? generateBasic(seed) : generatePseudo(seed);
}

}  // namespace whilec::trial
