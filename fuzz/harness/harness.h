// What the libFuzzer harnesses share. Each is one function that takes any bytes, and must neither crash,
// hang, leak nor break a rule that it checks.
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "lang/front_end.h"

namespace whilec::trial {

// Each harness defines this.
void tryInput(std::string_view bytes);

inline void require(bool holds, const char* rule) {
  if (holds) return;
  std::fprintf(stderr, "This rule is broken: %s\n", rule);
  std::abort();
}

// Each dialect of While, with and without extensions, by any number.
const lang::whilelang::Dialect* chooseDialect(size_t choice);

// Renders them in every way, and checks that users' bytes cannot steer a terminal.
void showDiagnostics(const Source& source, const Diagnostics& diagnostics);

// Takes a source through every mode of its front end and, if it is valid, on to machine code.
void tryLanguage(lang::Language language, std::string_view bytes);

}  // namespace whilec::trial
