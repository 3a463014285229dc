// Advice on texts that are far from any program. Everyday slips are in tests/slips.
#include "advice/advice.h"

#include <array>
#include <random>
#include <string>

#include "catch.h"
#include "support/mends.h"

using namespace whilec;

TEST_CASE("advice on a jumble of words keeps its places and edits inside the text") {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"\n",   "\n",         "\n20 ", "x",     "x",     "y",     "1",    "2,5",  "\"a\"", "\"",
       "'",    "(",          ")",     "{",     "}",     "<!",    "!>",   ";",    ":",     ",",
       ":=",   "<-",         "=",     "+",     "-",     "%",     "<=",   "++",   "and",   "not",
       "if",   "then",       "else",  "elif",  "endif", "while", "do",   "done", "for",   "to",
       "next", "repeat",     "until", "begin", "end",   "print", "read", "let",  "goto",  "int",
       "SE",   "ALTRIMENTI", "//",    "#",     "≤",     "età"});
  constexpr std::array kStarts{"program p natural x; begin ", "10 read x\n15 ", "Intero x\n"};
  std::mt19937 random(1);
  for (size_t round = 0; round < 1500; ++round) {
    std::string text = kStarts[round % kStarts.size()];
    for (size_t count = 1 + round % 11; count > 0; --count)
      text.append(kWords[random() % kWords.size()]).append(" ");
    const Source source("p", text);
    const lang::Options options{.language = static_cast<lang::Language>(round % kStarts.size())};
    const lang::Syntax syntax = lang::read(source, options);
    if (syntax.errors.empty()) continue;
    INFO(text);
    Diagnostics diagnostics;
    advice::explain(syntax, options, lang::Stage::Check, diagnostics);
    REQUIRE(diagnostics.hasErrors());
    for (const Diagnostic& error : diagnostics.errors()) {
      REQUIRE(error.span.end() <= text.size());
      REQUIRE(!error.name.empty());
      for (const Note& note : error.notes) {
        REQUIRE((note.edits.empty() || (note.span.end() <= text.size() && !overlap(note.edits))));
      }
    }
    REQUIRE(!overlap(advice::sureMends(source, options)));
  }
}
