#include "lang/while/while.h"

#include "lang/stages.h"

namespace whilec::lang::whilelang {

const FrontEnd& frontEnd() { return kChainedStages<listTokens, parse, analyse, listRules, outline, lower>; }

}  // namespace whilec::lang::whilelang
