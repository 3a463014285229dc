#include "lang/basic/basic.h"

#include "lang/stages.h"
#include "lang/verify_mends.h"

namespace whilec::lang::basic {

Program analyse(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Program program = parse(source, diagnostics);
  check(program, source, options, diagnostics);
  if (!diagnostics.hasErrors()) return program;
  verifyMends(source, diagnostics, [&options](const Source& mended, Diagnostics& found) {
    check(parse(mended, found), mended, options, found);
  });
  return program;
}

const FrontEnd& frontEnd() { return kChainedStages<listTokens, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::basic
