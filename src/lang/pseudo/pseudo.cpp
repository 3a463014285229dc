#include "lang/pseudo/pseudo.h"

#include "lang/stages.h"
#include "lang/verify_mends.h"

namespace whilec::lang::pseudo {

Program analyse(const Source& source, const Options& /*options*/, Diagnostics& diagnostics) {
  Program program = parse(source, diagnostics);
  check(source, program, diagnostics);
  if (!diagnostics.hasErrors()) {
    warn(source, program, diagnostics);
    return program;
  }
  verifyMends(source, diagnostics, [](const Source& mended, Diagnostics& found) {
    Program tried = parse(mended, found);
    check(mended, tried, found);
  });
  return program;
}

const FrontEnd& frontEnd() { return kChainedStages<listTokens, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::pseudo
