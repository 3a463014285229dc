// The front ends' limits. Everyday slips are in tests/slips.
#include <random>

#include "catch.h"
#include "driver/compile.h"

using namespace whilec;
using namespace std::string_literals;
using lang::Language;

namespace {

struct Slip {
  std::string text;
  std::string place;   // LINE:COLUMN: SEVERITY
  std::string phrase;  // in the message, a note or a mended line
};

Diagnostics compile(Language language, const Source& source, lang::Options options = {}) {
  Diagnostics diagnostics;
  driver::analyse(source, {.language = language, .basicIf = options.basicIf, .dialect = options.dialect},
                  lang::Stage::Check, diagnostics);
  return diagnostics;
}

void expectOne(Language language, const Slip& slip, lang::Options options = {}) {
  const Source source("p", slip.text);
  const Diagnostics diagnostics = compile(language, source, options);
  const std::string shown = renderText(source, diagnostics, false);
  INFO(slip.text.substr(0, 200) << "\n" << shown);
  CHECK((diagnostics.sorted().size() == 1 && shown.starts_with("p:" + slip.place) &&
         shown.find(slip.phrase) != std::string::npos));
}

// The body begins on line 2.
std::string withBody(const std::string& body) {
  return "program p natural count; boolean b; begin read(count); read(b);\n" + body + "\nend\n";
}

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

}  // namespace

TEST_CASE("a two-armed if cannot be a first arm") {
  expectOne(Language::Basic, {"10 if 1\n20 if 1\n", "2:1: error", "first arm"},
            {.basicIf = lang::BasicIf::Else});
}

TEST_CASE("independent errors are all reported, up to the limit") {
  CHECK(compile(Language::While, {"p", withBody("count = 1;\nb := 1;\nwrite(1 / 2)\nread(other);")})
            .sorted()
            .size() == 5);
  CHECK(compile(Language::While, {"p", withBody(repeated("count = 1;", 100))}).sorted().size() == 20);
  CHECK(compile(Language::Basic, {"p", "10 print (\n20 goto 5\n30 print x\n"}).sorted().size() == 3);
}

TEST_CASE("nesting stops at 1000 levels, and length is not nesting") {
  const auto nested = [](int levels, const char* open, const char* middle, const char* close) {
    return repeated(open, levels) + middle + repeated(close, levels);
  };
  for (const int levels : {1000, 1001}) {
    const std::pair<Language, std::string> programs[] = {
        {Language::While, withBody(nested(levels, "while b do ", "skip;", " done"))},
        {Language::While, withBody("count := " + nested(levels, "(", "1", ")") + ';')},
        {Language::While, withBody("b := " + nested(levels, "not ", "b", "") + ';')},
        {Language::Basic, "10 print " + nested(levels, "(", "1", ")")},
        {Language::Basic, "10 print " + nested(levels, "-", "1", "")},
    };
    for (const auto& [language, text] : programs) {
      if (levels == 1000) CHECK(!compile(language, {"p", text}).failed());
      if (levels == 1001) expectOne(language, {text, "", "the limit is 1000"});
    }
  }
  CHECK(!compile(Language::While, {"p", withBody("b := 1" + repeated("+1", 200'000) + "=1" +
                                                 repeated(" or b and b", 100'000) + ';')})
             .failed());
}

TEST_CASE("a program with words dropped, doubled or swapped never stops the parser from ending") {
  const std::vector<std::string> words{
      "program", "p",   "\n", "natural", "x",  ";",  "\n",     "boolean", "b",    ";",    "\n", "begin", "\n",
      "while",   "not", "b",  "do",      "\n", "if", "(",      "x",       "<",    "1",    ")",  "then",  "\n",
      "read",    "(",   "x",  ")",       ";",  "\n", "elseif", "b",       "then", "skip", ";",  "else",  "\n",
      "x",       ":=",  "x",  "+",       "1",  ";",  "endif",  "\n",      "done", "\n",   "end"};
  std::mt19937 random(1);
  for (int round = 0; round < 5000; ++round) {
    std::vector<std::string> changed = words;
    const int changes = 1 + round % 6;
    for (int change = 0; change < changes; ++change) {
      changed[random() % words.size()] = random() % 2 == 0 ? "" : words[random() % words.size()];
    }
    std::string text;
    for (const std::string& word : changed) text += word + ' ';
    const Source source("p", text);
    INFO(text);
    for (const Diagnostic& diagnostic : compile(Language::While, source).sorted()) {
      REQUIRE(diagnostic.span.end() <= text.size());
    }
  }
}

TEST_CASE("While's tokens and rules are listed in the course's words") {
  const Source source("p", "program p begin x := 1; end");
  std::string kinds;
  for (const lang::ListedToken& token : lang::listTokens(lang::read(source, {}, lang::Stage::Lex), {}))
    kinds += std::string(token.kind) + ' ';
  CHECK(kinds == "kulcsszo valtozo kulcsszo valtozo operator szamkonstans elvalaszto kulcsszo ");
  CHECK(lang::listRules(lang::read(source, {}), {}) ==
        "deklaraciok -> ures\n"
        "kifejezes -> szamkonstans\n"
        "ertekadas -> azonosito ERTEKADAS kifejezes PONTOSVESSZO\n"
        "utasitas -> ertekadas\n"
        "utasitasok -> utasitas\n"
        "start -> PROGRAM azonosito deklaraciok KEZDET utasitasok VEGE\n");
}

TEST_CASE("the extension decides the language, and otherwise the first word") {
  CHECK(lang::detectLanguage({"a.while", "10"}) == Language::While);
  CHECK(lang::detectLanguage({"a.dat", "\n -10\n"}) == Language::Basic);
  CHECK(lang::detectLanguage({"a.txt", "STAMPA<-1"}) == Language::Pseudo);
  CHECK(lang::detectLanguage({"01.ok", "# 10 # program"}) == Language::While);
}
