// Works out what the writer of a faulty program meant. A sound program never comes here.
#pragma once

#include "lang/front_end.h"

namespace whilec::advice {

// Turns the plain errors that `lang::read` found at this stage into those that are shown.
void explain(const syntax::Syntax& syntax, const lang::Options& options, lang::Stage stage,
             Diagnostics& diagnostics);

}  // namespace whilec::advice
