// Chains of recurrences (Bachmann, Wang and Zima, 1994): polynomials in the number of a loop's round.
//
// The chain {a, b, c} starts at a, and in each round grows by the chain {b, c}. So the squares are
// {0, 1, 2}. In round n, counted from 0, it is a + b (n choose 1) + c (n choose 2). Nothing here divides, so
// all of it holds for integers that wrap.
#pragma once

#include <vector>

#include "opt/analysis/formulas.h"

namespace whilec::opt {

// At least one term, all of one type, and the last is not the constant 0 unless it is the only one.
using Chain = std::vector<Value>;

inline int degreeOf(const Chain& chain) { return static_cast<int>(chain.size()) - 1; }
Chain trimmed(const Formulas& formulas, Chain chain);

// Term by term, as for a sum or a difference. The shorter chain is filled up with zeros.
template <typename Combine>
Chain zip(Formulas& formulas, const Chain& left, const Chain& right, Combine combine) {
  const Value zero = formulas.number(formulas.typeOf(left[0]), 0);
  Chain result;
  for (size_t i = 0; i < left.size() || i < right.size(); ++i)
    result.push_back(combine(i < left.size() ? left[i] : zero, i < right.size() ? right[i] : zero));
  return trimmed(formulas, std::move(result));
}

Chain sum(Formulas& formulas, const Chain& left, const Chain& right);
Chain product(Formulas& formulas, const Chain& left, const Chain& right);
// The chain that has these values in its first rounds, by Newton's forward differences.
Chain interpolate(Formulas& formulas, std::vector<Value> values);

// The value in the given round, an unsigned integer that is no narrower than the terms.
Value valueInRound(Formulas& formulas, const Chain& chain, Value round);
// For doubles that are not negative: a number that the chain does not pass up to that round.
Value upperBound(Formulas& formulas, const Chain& chain, Value round);

}  // namespace whilec::opt
