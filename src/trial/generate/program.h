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

// The dialects of While take turns.
inline Program generate(lang::Language language, uint64_t seed) {
  using lang::whilelang::kDialects;
  const size_t turn = seed / kNestSeedStep % kDialects.size();
  if (language == lang::Language::While) return generateWhile(seed, kDialects[turn], Style::Free);
  return language == lang::Language::Basic ? generateBasic(seed) : generatePseudo(seed);
}

}  // namespace whilec::trial
