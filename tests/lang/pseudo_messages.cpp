// Pseudo's limits and tokens. Its everyday slips are in tests/slips/pseudo.
#include <string>
#include <vector>

#include "catch.h"
#include "driver/compile.h"

namespace whilec::lang::pseudo {
namespace {

std::string repeated(std::string_view text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST_CASE("Pseudo: a huge slip gets one error") {
  const std::pair<std::string, std::string> slips[] = {
      {"a <- a" + repeated(" + a", 100'000), "'+ a b'"},
      {"a <- " + repeated("+ ", 100'000), "the limit is 1000"},
      {repeated("SE a > 0 <!\n", 2000), "the limit is 1000"},
  };
  for (const auto& [lines, phrase] : slips) {
    const Source source("slip.pseudo", "Intero a\n" + lines);
    Diagnostics diagnostics;
    driver::analyse(source, {}, Stage::Check, diagnostics);
    CHECK(diagnostics.sorted().size() == 1);
    CHECK(renderText(source, diagnostics, false).find(phrase) != std::string::npos);
  }
}

TEST_CASE("Pseudo: independent errors are all reported") {
  const Source source("many.pseudo", "Intero a\na = 1\na <- \"text\"\nb <- 1\na <- $\n");
  Diagnostics diagnostics;
  driver::analyse(source, {}, Stage::Check, diagnostics);
  CHECK(diagnostics.sorted().size() == 4);
}

TEST_CASE("Pseudo: an arrow before a digit compares only in a condition") {
  const Source source("signs.pseudo", "SE a <-1 <!\na <-1.\n!>");
  const Options options{.language = Language::Pseudo};
  std::string listed;
  for (const ListedToken& token : listTokens(read(source, options, Stage::Lex), options)) {
    listed += std::string(token.kind) + " " + token.text + ", ";
  }
  CHECK(listed ==
        "keyword SE, name a, operator <, integer -1, separator <!, name a, operator <-, real 1., separator "
        "!>, ");
}

}  // namespace
}  // namespace whilec::lang::pseudo
