#include "advice/advice.h"

namespace whilec::advice {

void explain(const syntax::Syntax& syntax, const lang::Options& /*options*/, lang::Stage /*stage*/,
             Diagnostics& diagnostics) {
  for (const syntax::Error& error : syntax.errors) diagnostics.add(error.diagnostic);
}

}  // namespace whilec::advice
