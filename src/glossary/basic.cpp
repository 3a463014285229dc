#include <array>

#include "glossary/tables.h"

namespace whilec::glossary {
namespace {

constexpr bool hasTwoArms(const lang::Options& options) { return options.basicIf == lang::BasicIf::Else; }

constexpr auto kBasicWords = std::to_array<WordRow>({
    {"let =", defineMessage("help-on-let", "'let' gives a variable the value of an expression."),
     "10 let a = 2 * (i + 1)\n"},
    {"print",
     defineMessage(
         "help-on-print",
         "'print' writes one number or one text in quotes. It adds no line end: write \\n for that."),
     "10 print a * 2\n20 print \"\\n\"\n"},
    {"read",
     defineMessage("help-on-read", "'read' waits for a number to be typed, and stores it in a variable."),
     "10 read a\n"},
    {"goto",
     defineMessage("help-on-goto",
                   "'goto' goes on at the line with that number, which may be an expression."),
     "10 print 1\n20 goto 10\n"},
    {"if",
     defineMessage("help-on-if",
                   "'if' runs the next instruction if its condition holds, and the one after that if not."),
     "10 if a < 5\n20 print \"small\"\n30 print \"large\"\n", hasTwoArms},
    {"if", defineMessage("help-on-if", "'if' skips the next instruction unless its condition holds."),
     "10 if a < 5\n20 print \"small\"\n"},
    {"&&", kMeansAnd, "10 print a > 0 && a < 10\n"},
    {"||", kMeansOr, "10 print a == 0 || a == 1\n"},
    {"!", kMeansNot, "10 print !(a < 5)\n"},
    {"== != < <= > >=", kMeansCompare, "10 if a != 0\n20 print 1 / a\n"},
    {"+ - * /", defineMessage("means-real-arithmetic", "Calculates with real numbers: 7 / 2 is 3.5."),
     "10 print (a + i) / 2\n"},
    {"%",
     defineMessage("means-real-remainder",
                   "Drops the fractions of both numbers, and gives the remainder of their division."),
     "10 print a % 2\n"},
});

constexpr auto kBasicSkeletons = std::to_array<SkeletonRow>({
    {"let", "let ${1:name} = ${2:value}"},
    {"print", "print ${1:value}"},
    {"print \"…\"", "print \"${1:text}\""},
    {"read", "read ${1:name}"},
    {"goto", "goto ${1:line}"},
    {"if", "if ${1:condition}"},
});

}  // namespace

Rows basicRows() { return {kBasicWords, kBasicSkeletons}; }

}  // namespace whilec::glossary
