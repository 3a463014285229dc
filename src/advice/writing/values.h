// The slips in expressions.
#pragma once

#include <optional>

#include "advice/writing/mender.h"

namespace whilec::advice {

// What an expression is for, since that decides whether it may be a text or a comparison.
enum class Use : uint8_t { Value, Assigned, Printed, Condition, NegatedCondition };

// Afterwards `mender.mended(term)` is the expression in the language's own words.
void mendValue(Mender& mender, TermId term, Use use = Use::Value);

// The two notations.
void mendInfix(Mender& mender, TermId root, Use use);
void mendPrefix(Mender& mender, TermId root, Use use);

// What they share: numbers, texts, names and all that cannot be written at all.
void mendLeaf(Mender& mender, TermId leaf, Use use);
// Between a text's quotes.
std::string_view insideQuotes(std::string_view text);

// "x ^ 2" as a product, if it is that short.
std::optional<std::string> powerAsProduct(const Mender& mender, const LooseTerm& power,
                                          const std::string& base);
// "x is even" as a comparison.
std::string remainderTest(const Mender& mender, const LooseTerm& test, std::string_view left,
                          std::string_view right);

// The side of a link that is only half a comparison, as in "a = 1 or 2", and the whole one that it leans on.
struct HalfComparison {
  TermId half;
  TermId subject;
  Form relation;
};
std::optional<HalfComparison> findHalfComparison(const Mender& mender, const LooseTerm& link, TermId side);
// "a != 1 or 2" means "neither", so it needs 'and'.
bool meansNeither(const Mender& mender, const LooseTerm& link);

}  // namespace whilec::advice
