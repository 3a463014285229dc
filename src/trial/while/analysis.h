// What the front end and the oracle make of a While program.
#pragma once

#include <optional>

#include "trial/oracle/while.h"

namespace whilec::trial {

// In the order in which a compiler finds them.
enum class Fault : uint8_t { Lexical, Syntax, Semantic, None };

// The tree points into the source, so this stays where it is made.
struct WhileAnalysis {
  explicit WhileAnalysis(const Program& program, size_t mostSteps = kMostSteps);
  WhileAnalysis(const WhileAnalysis&) = delete;
  WhileAnalysis& operator=(const WhileAnalysis&) = delete;
  ~WhileAnalysis() = default;

  Source source;
  Fault fault = Fault::None;
  Diagnostic error;                    // the first of the earliest kind
  std::optional<syntax::Syntax> tree;  // if the program parses
  Expected expected;                   // if it is valid
  Trace trace;
};

// The front end's word alone.
Fault faultOf(const Program& program);

// The first piece that is a lexical error by itself, or an empty view.
std::string_view firstNonToken(std::string_view text, const lang::whilelang::Dialect& dialect);

}  // namespace whilec::trial
