// Tells which failures are the same bug. A bug's signature is the few traits of its shrunk program that
// best part the failing programs from the passing ones. All failures that have them count as that bug.
#pragma once

#include <algorithm>
#include <vector>

#include "grade/triage/traits.h"

namespace whilec::grade {

using Signature = Traits;

inline bool matches(const Traits& traits, const Signature& signature) {
  return std::ranges::includes(traits, signature);
}

struct Evidence {
  std::vector<const Traits*> failing;  // and not put down to another bug
  std::vector<const Traits*> passing;
  std::vector<const Traits*> untried;
};

Signature findSignature(const Traits& culprit, const Evidence& evidence);

// Whether the programs with all these traits fail at least as often as they pass.
bool mostlyFails(const Traits& traits, const Evidence& evidence);

// The trait that alone explains the failures best, if they have any.
Signature strongestTrait(const Evidence& evidence);

}  // namespace whilec::grade
