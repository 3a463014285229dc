// Runs the passes over a faulty program, and proves their mends by checking the mended text.
//
// All mends are tried at once, so the proof costs a few readings of the text however many there are. What
// is still wrong afterwards, away from any slip, does not merely follow from one: it is an error of its own.
#pragma once

#include <vector>

#include "lang/front_end.h"

namespace whilec::advice {

// The errors, in no order. Of the checker's, only the first `mostAdvised` get advice, and the rest are left
// out. A mend is Sure::Yes only by the rule in sureness.h.
std::vector<Diagnostic> repair(const syntax::Syntax& syntax, const lang::Options& options, lang::Stage stage,
                               size_t mostAdvised);

// The first mend, or null.
const Note* mendOf(const Diagnostic& diagnostic);

}  // namespace whilec::advice
