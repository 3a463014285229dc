// The simple tests whose outcome can be worked out for any value of their variable.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "warnings/constants.h"

namespace whilec::warnings {

// `x < 5`, `x mod 3 = 0`, `x < y` or just `x`, perhaps with `not`. The *subject* is x, or else x - y.
struct Bound {
  syntax::Expression variable{};
  syntax::SymbolId symbol{};
  syntax::SymbolId other{};
  double modulus = 0;  // if there is one
  syntax::Form relation = syntax::Form::NotEqual;
  double limit = 0;
  bool isMirrored = false;
  bool isNegated = false;

  bool sharesSubjectWith(const Bound& second) const {
    return symbol == second.symbol && other == second.other;
  }
  bool admits(double subject) const {
    const double value = modulus > 0 ? std::fmod(std::trunc(subject), modulus) : subject;
    return (isMirrored ? holds(relation, limit, value) : holds(relation, value, limit)) != isNegated;
  }
};

std::optional<Bound> boundOf(const syntax::Syntax& syntax, const Constants& constants,
                             syntax::Expression test);

// Values of a subject such that, for any other, one of these fares the same under all the bounds. None, if
// that would take too many.
std::vector<double> samplesFor(const syntax::Syntax& syntax, const std::vector<Bound>& bounds);

}  // namespace whilec::warnings
