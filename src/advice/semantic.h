// Notes and mends for the checkers' errors, in which the text parses but a name or a type is wrong.
#pragma once

#include "lang/front_end.h"

namespace whilec::advice {

// `shown` starts as the error's own diagnostic. It may be replaced by one that names the real slip. This
// searches the whole program, so it is only for an error that will be shown.
void adviseOn(const syntax::Syntax& syntax, const lang::Options& options, const syntax::Error& error,
              Diagnostic& shown);

}  // namespace whilec::advice
