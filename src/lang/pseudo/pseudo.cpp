#include "lang/pseudo/pseudo.h"

#include "lang/stages.h"

namespace whilec::lang::pseudo {

const FrontEnd& frontEnd() { return kChainedStages<listTokens, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::pseudo
