// What the walks that make warnings share.
#pragma once

#include "support/warning.h"
#include "warnings/constants.h"
#include "warnings/survey.h"

namespace whilec::warnings {

struct Review {
  const Syntax& syntax;
  Diagnostics& diagnostics;
  Survey survey{syntax};
  Constants constants{syntax, diagnostics};
  // The first steps of the loops that are known not to run, in order. No more is said about those.
  std::vector<uint32_t> skippedLoops{};

  Span spanOf(Expression expression) const { return syntax.nodes[expression].span; }
  std::string quoted(Expression expression) const { return quote(syntax.textOf(expression)); }
  Diagnostic& warn(Expression place, Text text) {
    return diagnostics.warning(spanOf(place), std::move(text));
  }
};

// Each takes time linear in the size of the program, and says nothing where it cannot be sure.
void warnOfComments(Review& review);
void warnOfDeadCode(Review& review);
// This fills in the constants, which those that follow it may use.
void warnOfExpressions(Review& review);
void warnOfFractions(Review& review);
void warnOfLoops(Review& review);
void warnOfRuledOutArms(Review& review);
void warnOfSwaps(Review& review);
void warnOfValues(Review& review);
void warnOfVariables(Review& review);

}  // namespace whilec::warnings
