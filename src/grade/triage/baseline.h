// Tells a compiler's own failures from those that it has from the compiler that it was made from.
#pragma once

#include "grade/run/examiner.h"
#include "grade/suite/suite.h"

namespace whilec::grade {

struct Examiners {
  const Examiner& own;
  const Examiner* baseline = nullptr;
};

// In the order in which failures are looked into.
enum class Heritage : uint8_t { Own, Inherited, Unknown };

// Compares the symptoms of the two compilers on one program. A baseline that refuses an extension says
// nothing by that, since adding the extension was the task.
inline Heritage heritageOf(Symptom own, Symptom baseline, bool mustAccept, bool goesBeyondBase) {
  if (goesBeyondBase && baseline == (mustAccept ? Symptom::Refuses : Symptom::None)) return Heritage::Unknown;
  if (baseline == Symptom::None) return Heritage::Own;
  return areAlike(own, baseline) ? Heritage::Inherited : Heritage::Unknown;
}

}  // namespace whilec::grade
