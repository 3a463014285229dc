// What all three languages say alike.
#include <algorithm>
#include <array>

#include "advice/messages.h"
#include "advice/style.h"

namespace whilec::advice {
namespace {

constexpr Wording kWrittenOtherwise =
    defineMessage("foreign-operator", "{foreign} is written {own} in this language");
constexpr Wording kNoSuchFunction = defineMessage(
    "no-functions", "there is no function {name}: this language has no functions, only operators");
constexpr Wording kHalf = defineMessage("half-comparison", "each side of {link} needs a whole comparison");

constexpr auto kShared = std::to_array<Saying>({
    {Slip::Doubled, defineMessage("doubled-word", "{word} is written twice")},
    {Slip::ExtraToken, defineMessage("extra-token", "no {token} belongs after {before}")},
    {Slip::MissingSpace, defineMessage("missing-space", "expected a space after {word}")},
    {Slip::MalformedName,
     defineMessage("malformed-name",
                   "a name is one word, of letters, digits and '_', and begins with a letter")},

    {Slip::SwappedEquation, {}, kSwapSides},
    {Slip::ParallelAssignment,
     defineMessage("parallel-assignment",
                   "an assignment sets one variable: to swap two, keep the first one's value in a third")},

    {Slip::UnclosedText,
     defineMessage("unclosed-text", "this text is never closed: it needs a quote at each end, on one line")},
    {Slip::UnquotedText, defineMessage("unquoted-text", "a text to print must stand between double quotes")},
    {Slip::UnopenedText, defineMessage("unopened-text", "this quote ends a text that no quote begins")},
    {Slip::InnerQuote,
     defineMessage("quote-in-text", "a quote within a text needs a backslash before it: \\\"")},
    {Slip::UnquotedLineEnd,
     defineMessage("unquoted-text", R"(a line end is printed as the text "\n", between double quotes)")},
    {Slip::Format,
     defineMessage("no-formats",
                   "a text has no gaps to fill: print its parts and the values one after the other")},

    {Slip::DecimalComma, defineMessage("decimal-comma", "a fraction is written with a point, not a comma")},
    {Slip::Thousands,
     defineMessage("decimal-comma",
                   "a number has no marks between its thousands, and a fraction is written with a point")},
    {Slip::Exponent,
     defineMessage("no-exponent", "a number cannot have an exponent: write {number} out in full")},
    {Slip::MalformedNumber,
     defineMessage("malformed-number", "{digits} is not a number: write one like 12, 1.5 or .5")},
    {Slip::LetterForDigit,
     defineMessage("letter-for-digit", "{number} has the letter O in place of the digit 0")},
    {Slip::Pi, defineMessage("no-constants", "there is no constant {name}: write its digits")},
    {Slip::Unit, defineMessage("no-units", "a number stands without its unit, so leave out {unit}")},
    {Slip::PerCent,
     defineMessage("per-cent", "'%' does not mean per cent: for a share, multiply and then divide by 100")},
    {Slip::TruthValue,
     defineMessage("no-truth-values", "there is no value {word}: write 1 for true and 0 for false")},

    {Slip::ForeignSign, kWrittenOtherwise},
    {Slip::NoSuchOperator, defineMessage("foreign-operator", "this language has no {sign} operator")},
    {Slip::LetterForTimes, kWrittenOtherwise},
    {Slip::CommaAsLink,
     {},
     defineMessage("join-conditions", "a ',' cannot join two conditions: write {own} if both must hold")},
    {Slip::HalfComparison, kHalf},
    {Slip::MissingSubject, kHalf},
    {Slip::Chain, defineMessage("chained-comparison", "comparisons cannot be chained: join two with {link}")},
    {Slip::MissingTimes, defineMessage("missing-times", "multiplying needs a '*'")},
    {Slip::MissingValue, defineMessage("expected-value", "expected a value after {previous}, found {found}")},
    {Slip::MissingCondition,
     defineMessage("expected-value", "expected a value after {previous}, found {found}")},
    {Slip::Power,
     defineMessage("no-power",
                   "there is no power operator: multiply the number by itself, in a loop if need be")},
    {Slip::Factorial,
     defineMessage("no-factorial", "there is no operator for factorials: multiply in a loop")},
    {Slip::Choice,
     defineMessage("no-conditional-operator", "there is no '?' operator: choose with {keyword}")},
    {Slip::Xor,
     defineMessage("no-xor", "there is no 'xor': ask whether exactly one of the two conditions holds")},
    {Slip::Parity,
     defineMessage("no-parity", "there is no {word}: compare the remainder of the division by 2 with 0")},
    {Slip::Divisible,
     defineMessage("no-parity", "there is no {word}: compare the remainder of the division with 0")},
    {Slip::SquareBrackets, defineMessage("round-brackets", "only round brackets group")},
    {Slip::Function, kNoSuchFunction},
    {Slip::Absolute, kNoSuchFunction},
    {Slip::WholePart, kNoSuchFunction},
    {Slip::Root, kNoSuchFunction},
    {Slip::Length, kNoSuchFunction},
});

}  // namespace

Saying LanguageStyle::sayingFor(Slip slip) const {
  for (const std::span<const Saying> book : {phrasebook, std::span<const Saying>(kShared)}) {
    const auto found = std::ranges::find(book, slip, &Saying::slip);
    if (found != book.end()) return *found;
  }
  return {};
}

LanguageStyle styleOf(const lang::Options& options) {
  switch (options.language) {
    case lang::Language::Basic: return basicStyle();
    case lang::Language::Pseudo: return pseudoStyle();
    default: return whileStyle(options);
  }
}

}  // namespace whilec::advice
