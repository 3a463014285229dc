// What a pass of the engine hands back: errors with mends that are not yet proved.
#pragma once

#include <optional>
#include <vector>

#include "lang/front_end.h"

namespace whilec::advice {

struct SlipReport {
  // Its first mend, if any, goes into the text that later passes see. Sure::Yes on it claims only that the
  // words have no other likely reading; proof.h decides the rest.
  Diagnostic diagnostic{};
  // The text that it accounts for. Other errors in there merely follow from this one.
  std::vector<Span> scopes{};
  // The slip may hide a declaration or a line, so one error of this cause is taken to follow from it.
  std::optional<syntax::Error::Cause> excuses{};
  bool isShown = true;
};

using RepairPass = std::vector<SlipReport>(const syntax::Syntax& syntax, const lang::Options& options);

// In the order in which they run. Each reads the text as those before it have mended it.
RepairPass findRunOnComments;
RepairPass findPastedSpaces;
RepairPass findDoubledTokens;
RepairPass findImproperNames;
RepairPass findHabits;

}  // namespace whilec::advice
