// Each slip in a Pseudo program gets one message, on its line, that leads to the mend.
#include <string>
#include <vector>

#include "catch.h"
#include "lang/pseudo/pseudo.h"

namespace whilec::lang::pseudo {
namespace {

struct Slip {
  std::string lines;
  uint32_t line;
  std::string phrase;
};

// The lines follow declarations of a, b, c and s, which do not count as lines.
void checkSlips(const std::vector<Slip>& slips, Severity severity) {
  const std::string prelude =
      "Intero a\nIntero b\nCarattere c\nStringa s\nLEGGI -> a\nLEGGI -> b\nLEGGI -> c\nLEGGI -> s\n";
  for (const Slip& slip : slips) {
    const Source source("slip.pseudo", prelude + slip.lines);
    Diagnostics diagnostics;
    frontEnd().check(source, {}, diagnostics);
    const std::string shown = renderText(source, diagnostics, false);
    INFO(slip.lines.substr(0, 200) << "\n" << shown);
    const std::vector<Diagnostic> found = diagnostics.sorted();
    CHECK(found.size() == 1);
    if (found.empty()) continue;
    CHECK(found[0].severity == severity);
    CHECK(source.lineOf(found[0].span.offset) == 8 + slip.line);
    CHECK(shown.find(slip.phrase) != std::string::npos);
  }
}

std::string repeated(std::string_view text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST_CASE("Pseudo: errors") {
  checkSlips(
      {
          {"a <- a + b", 1, "write '+ a b'"},
          {"a <- a + b * 2 - 1", 1, "write '- + a * b 2 1'"},
          {"a <- a-1", 1, "write '- a 1'"},
          {"SE a % 2 = 0 <!\n!>", 1, "write '% a 2'"},
          {"a <- a" + repeated(" + a", 100'000), 1, "'+ a b'"},
          {"a <- (a + b) * 2", 1, "needs no brackets"},
          {"a <- + a", 1, "the second operand of '+'"},
          {"a <- -b", 1, "'- 0 a'"},
          {"a = 1", 1, "write '<-'"},
          {"a := 1", 1, "write '<-'"},
          {"a -> 1", 1, "the wrong way"},
          {"LEGGI <- a", 1, "write '->'"},
          {"STAMPA -> a", 1, "write '<-'"},
          {"STAMPA a", 1, "write '<-' here"},
          {"stampa <- a", 1, "letter case matters: write 'STAMPA'"},
          {"leggi -> a", 1, "write 'LEGGI'"},
          {"intero n\nn <- 1", 1, "write 'Intero'"},
          {"int n\nn <- 1", 1, "did you mean 'Intero'?"},
          {"Booleano n\nn <- 1", 1, "is not a type"},
          {"Intero m, n\nn <- m", 1, "a line of its own"},
          {"Intero n <- 1\nn <- 2", 1, "cannot give a value"},
          {"Intero SE", 1, "is a keyword"},
          {"mentre a > 0 <!\n!>", 1, "write 'MENTRE'"},
          {"SE a > 0 and b > 0 <!\n!>", 1, "write 'AND'"},
          {"SE a > 0 allora <!\n!>", 1, "write 'ALLORA'"},
          {"SE a > 0 <!\n!> altrimenti <!\n!>", 2, "write 'ALTRIMENTI'"},
          {"SE a == b <!\n!>", 1, "write '='"},
          {"SE a <> b <!\n!>", 1, "write '!='"},
          {"SE a <- b <!\n!>", 1, "'<-' assigns"},
          {"SE 0 < a < 9 <!\n!>", 1, "cannot be chained"},
          {"SE a > 0\na <- 1\n!>", 1, "expected '<!'"},
          {"SE a > 0\n<!\n!>", 1, "at the end of this line"},
          {"SE a > 0 <! a <- 1 !>", 1, "the end of the line"},
          {"MENTRE a > 0 <!\n  a <- 0\n", 1, "this MENTRE is never closed"},
          {"MENTRE a > 0 <!\n  SE a > 1 <!\n    a <- 0\n!>", 2, "this SE is never closed"},
          {"SE a > 0 <!\nALTRIMENTI <!\n!>", 2, "closed before ALTRIMENTI"},
          {"SE a > 0 <!\n!> ALTRIMENTI SE a < 0 <!\n!>", 2, "inside the block"},
          {"MENTRE a > 0 <!\n!> ALTRIMENTI <!\n!>", 2, "does not follow"},
          {"!>", 1, "closes no block"},
          {"c <- 'è'", 1, "an accented letter needs a Stringa"},
          {"c <- 'ab'", 1, "has 2 characters"},
          {"c <- \"a\"", 1, "single quotes"},
          {"s <- \"open", 1, "never closed"},
          {"s <- \"\xE8\"", 1, "--encoding"},
          {"Intero età\netà <- 1", 1, "English letters"},
          {"a ← 1", 1, "'<-'"},
          {"a <- 1,5", 1, "not a comma"},
          {"# it's a remark", 1, "no comments"},
          {"a <- 2147483648", 1, "does not fit an Intero"},
          {"Intero totale\ntotal <- total", 2, "did you mean 'totale'?"},
          {"SE a > 0 <!\nIntero a\n!>", 2, "declared already"},
          {"SE a > 0 <!\nIntero n\n!>\nn <- 1", 4, "not visible here"},
          {"s <- + s a", 1, "cannot take a Stringa and an Intero"},
          {"SE c = s <!\n!>", 1, "cannot be compared"},
          {"a <- " + repeated("+ ", 100'000), 1, "the limit is 1000"},
          {repeated("SE a > 0 <!\n", 2000), 1001, "the limit is 1000"},
      },
      Severity::Error);
}

TEST_CASE("Pseudo: warnings") {
  checkSlips(
      {
          {"Intero n", 1, "never used"},
          {"Stringa t\ns <- t", 1, "always empty"},
          {"a <- % a 0", 1, "division by zero"},
          {"SE a > 0 OR b > 0 AND a < b <!\n!>", 1, "(a > 0 OR b > 0) AND a < b"},
          {"SE a > 1000000 AND b > 1000000 AND a < 2000000 OR a < b <!\n!>", 1, "(... AND ...) OR ..."},
          {"SE a > 0 AND 1 = 2 <!\na <- 1\n!>", 2, "can never run"},
          {"MENTRE 1 = 1 <!\n!>\na <- 1\na <- 2", 3, "can never run"},
      },
      Severity::Warning);
}

TEST_CASE("Pseudo: independent errors are all reported") {
  const Source source("many.pseudo", "Intero a\na = 1\na <- \"text\"\nb <- 1\na <- $\n");
  Diagnostics diagnostics;
  frontEnd().check(source, {}, diagnostics);
  CHECK(diagnostics.sorted().size() == 4);
}

TEST_CASE("Pseudo: an arrow before a digit compares only in a condition") {
  Diagnostics diagnostics;
  std::string listed;
  for (const ListedToken& token :
       frontEnd().tokens(Source("signs.pseudo", "SE a <-1 <!\na <-1.\n!>"), diagnostics)) {
    listed += std::string(token.kind) + " " + token.text + ", ";
  }
  CHECK(listed ==
        "keyword SE, name a, operator <, integer -1, separator <!, name a, operator <-, real 1., separator "
        "!>, ");
}

}  // namespace
}  // namespace whilec::lang::pseudo
