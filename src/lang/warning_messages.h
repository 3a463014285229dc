// The warnings that more than one language gives.
#pragma once

#include "support/warning.h"

namespace whilec::lang {

constexpr Message<1> kUnusedVariable = defineWarning("unused-variable", "{name} is declared but never used");
constexpr Message<1> kUnusedValue =
    defineWarning("unused-value", "{name} is given a value that is never used");
constexpr Message<2> kNeverAssigned =
    defineWarning("never-assigned", "{name} is never given a value, so it is always {value}");
constexpr Message<> kZeroDivisor =
    defineWarning("division-by-zero", "division by zero: the program will stop with an error here");
constexpr Message<> kUnreachable = defineWarning("unreachable", "this line can never run");
constexpr Message<> kAlwaysTrue = defineWarning("constant-comparison", "this comparison is always true");
constexpr Message<> kAlwaysFalse = defineWarning("constant-comparison", "this comparison is always false");
constexpr Message<3> kAndOrMix = defineWarning(
    "and-or-mix", "{conjunction} does not bind tighter than {disjunction}, so this means {grouped}");
constexpr Message<> kAlwaysHolds = defineMessage("condition-is-constant", "this condition always holds");
constexpr Message<> kNeverHolds = defineMessage("condition-is-constant", "this condition never holds");

// At run time.
constexpr Message<> kDivisionByZero = defineMessage("run-division-by-zero", "division by zero");
constexpr Message<1> kCannotRead = defineMessage("run-cannot-read", "cannot read {name}");

}  // namespace whilec::lang
