#include "lang/basic/basic.h"

#include "lang/stages.h"

namespace whilec::lang::basic {

const FrontEnd& frontEnd() { return kChainedStages<listTokens, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::basic
