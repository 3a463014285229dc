// The walks that make the flow's warnings.
#pragma once

#include "lang/flow/survey.h"

namespace whilec::lang::flow {

struct Context {
  const Flow& flow;
  const Source& source;
  Diagnostics& diagnostics;
  Survey survey{flow};
  // The first steps of the loops that are known not to run, in order. No more is said about those.
  std::vector<uint32_t> skippedLoops{};

  std::string nameAt(Expression variable) const { return quote(survey[variable].span.in(source)); }
};

// Follows what is known of each variable's value.
void warnOfValues(Context& context);
// Looks for loops that cannot end.
void warnOfLoops(Context& context);
// Looks for conditions that cannot depend on their variable.
void warnOfConditions(Context& context);

}  // namespace whilec::lang::flow
