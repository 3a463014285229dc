#include "warnings/warnings.h"

#include "warnings/review.h"

namespace whilec::warnings {

void warn(const Syntax& syntax, const lang::Options& /*options*/, Diagnostics& diagnostics) {
  Review review{syntax, diagnostics};
  warnOfComments(review);
  warnOfDeadCode(review);
  warnOfVariables(review);
  warnOfExpressions(review);

  warnOfValues(review);
  warnOfLoops(review);
  warnOfRuledOutArms(review);
  warnOfSwaps(review);
  warnOfFractions(review);
}

}  // namespace whilec::warnings
