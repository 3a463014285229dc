// What a compiler must do with a program, and which programs it is fair to ask about.
#pragma once

#include <optional>
#include <string>

#include "grade/grade.h"
#include "trial/while/analysis.h"
#include "trial/while/text.h"

namespace whilec::grade {

using lang::whilelang::Extension;
using lang::whilelang::Extensions;
using trial::Dialect;
using trial::Fault;
using trial::Program;

// A generated or shrunk program ends within so many steps of the oracle.
constexpr size_t kFewSteps = 60'000;

struct Verdict {
  Fault fault = Fault::None;
  std::optional<std::string> output{};  // of a valid program, if all sound compilers agree on it
  bool isFair = true;                   // it depends on nothing that sound compilers differ on

  bool mustAccept(CompilerStage stage) const {
    return fault == Fault::None || static_cast<int>(stage) < static_cast<int>(fault);
  }
};

Verdict verdictOn(const Program& program, const trial::WhileAnalysis& analysis);
inline Verdict verdictOn(const Program& program) {
  return verdictOn(program, trial::WhileAnalysis(program, kFewSteps));
}

// Whether it holds one of these words or signs, or an extension's keyword as a name.
bool holdsReserved(const Program& program, const Texts& reserved);
bool isReservedName(std::string_view piece, const Dialect& dialect, const Texts& reserved);

Program withExtensions(Program program, const Extensions& extensions);
// Whether the front end makes something else of it without this extension, or without any.
bool usesExtension(const Program& program, std::optional<Extension> extension = {});

// The program in ASCII, with '\n' at the end of every line.
Program inPlainText(Program program);

}  // namespace whilec::grade
