#include <array>

#include "glossary/tables.h"

namespace whilec::glossary {
namespace {

constexpr auto kPseudoWords = std::to_array<WordRow>({
    {"Intero",
     defineMessage("means-integer",
                   "Declares a whole number from -2147483648 to 2147483647. It starts as 0."),
     "Intero eta\neta <- 17\n"},
    {"Reale", defineMessage("means-real", "Declares a number that may have a fraction. It starts as 0."),
     "Reale prezzo\nprezzo <- 2.5\n"},
    {"Carattere",
     defineMessage("means-character", "Declares a character of one byte, which also serves as a number."),
     "Carattere lettera\nlettera <- 'a'\n"},
    {"Stringa", defineMessage("means-string", "Declares a text of any length. It starts empty."),
     "Stringa nome\nnome <- \"Ada\"\n"},
    {"<-", kMeansAssign, "n <- + n 1\n"},
    {"LEGGI ->",
     defineMessage("means-read-typed",
                   "Waits for input, and stores it: a number, one character, or a whole line for a Stringa."),
     "LEGGI -> n\n"},
    {"STAMPA", defineMessage("means-print", "Prints one value. It adds no line end: print '\\n' for that."),
     "STAMPA <- n\nSTAMPA <- '\\n'\n"},
    {"SE ALLORA ALTRIMENTI <! !>", kMeansIf,
     "SE n < 0 <!\n  STAMPA <- \"meno\"\n!> ALTRIMENTI <!\n  STAMPA <- n\n!>\n"},
    {"MENTRE", kMeansWhile, "MENTRE n < 10 <!\n  n <- + n 1\n!>\n"},
    {"AND", kMeansAnd, "SE n > 0 AND n < 10 <!\n  STAMPA <- n\n!>\n"},
    {"OR", kMeansOr, "SE n = 0 OR n = 1 <!\n  STAMPA <- n\n!>\n"},
    {"= != < <= > >=", kMeansCompare, "SE n != 0 <!\n  STAMPA <- / 100 n\n!>\n"},
    {"+", defineMessage("means-prefix-add", "Adds the two values after it, or joins two texts."),
     "n <- + n 1\ns <- + s \"!\"\n"},
    {"-",
     defineMessage("means-prefix-subtract",
                   "Subtracts the second value after it from the first, or drops the last bytes of a text."),
     "n <- - n 1\ns <- - s 2\n"},
    {"*",
     defineMessage(
         "means-prefix-multiply",
         "Multiplies the two values after it, or gives the character at a position, counted from 0."),
     "n <- * n 2\nSTAMPA <- * s 0\n"},
    {"/",
     defineMessage(
         "means-prefix-divide",
         "Divides the first value after it by the second, or drops the first bytes of a text. Whole "
         "numbers give a whole number."),
     "n <- / n 2\ns <- / s 1\n"},
    {"%",
     defineMessage(
         "means-prefix-remainder",
         "Gives the remainder of a division. After a text, it gives 1 if the second value occurs in "
         "it, and else 0."),
     "n <- % n 2\nn <- % s 'a'\n"},
});

constexpr auto kPseudoSkeletons = std::to_array<SkeletonRow>({
    {"Intero", "Intero ${1:nome}"},
    {"Reale", "Reale ${1:nome}"},
    {"Carattere", "Carattere ${1:nome}"},
    {"Stringa", "Stringa ${1:nome}"},
    {"LEGGI", "LEGGI -> ${1:nome}"},
    {"STAMPA", "STAMPA <- ${1:valore}"},
    {"MENTRE", "MENTRE ${1:condizione} <!\n  $0\n!>"},
    {"SE", "SE ${1:condizione} <!\n  $0\n!>"},
    {"SE … ALTRIMENTI", "SE ${1:condizione} <!\n  $2\n!> ALTRIMENTI <!\n  $0\n!>"},
});

}  // namespace

Rows pseudoRows() { return {kPseudoWords, kPseudoSkeletons}; }

}  // namespace whilec::glossary
