// What formatting, renumbering and renaming must keep, on random programs.
#include <random>
#include <string>
#include <vector>

#include "catch.h"
#include "driver/compile.h"
#include "format/layout.h"
#include "format/renumber.h"
#include "lsp/features.h"
#include "support/mends.h"
#include "trial/generate/program.h"
#include "trial/oracle/oracle.h"

namespace whilec {
namespace {

using lang::Language;
using syntax::Lexeme;

constexpr uint64_t kSeeds = 30;

driver::Options optionsOf(const trial::Program& program) {
  driver::Options options{
      .language = program.language, .basicIf = program.basicIf, .dialect = program.dialect};
  options.emit = driver::Emit::Object;
  options.optimise = false;
  options.keepsLexemes = true;
  return options;
}

syntax::Syntax parsed(const Source& source, const trial::Program& program) {
  syntax::Syntax syntax =
      lang::read(source, driver::languageOptions(source, optionsOf(program)), lang::Stage::Parse);
  REQUIRE(syntax.errors.empty());
  return syntax;
}

// The same tokens, with blanks at random, and with comments and line ends wherever they may stand.
std::string scrambled(const trial::Program& program, uint64_t seed, bool addsComments) {
  std::mt19937_64 random(seed);
  const Source source("", program.text);
  const bool isWhile = program.language == Language::While;
  std::string text;
  uint32_t end = 0;
  for (const Lexeme& lexeme : parsed(source, program).lexemes) {
    const std::string_view gap = Span{end, lexeme.span.offset - end}.in(source);
    const bool endsLine = gap.find('\n') != std::string_view::npos;
    if (endsLine) text += isWhile && !program.dialect->hasLineComments && random() % 3 == 0 ? " " : "\n";
    if (lexeme.kind == Lexeme::Kind::Comment) {
      text += ' ';
    } else {
      text.append(random() % 3 + (gap.empty() || endsLine ? 0 : 1), random() % 4 == 0 ? '\t' : ' ');
      if (isWhile && random() % 9 == 0) text += '\n';
    }
    if (addsComments && (isWhile || endsLine) && random() % 7 == 0) {
      text.append(random() % 4, '\n');
      if (program.language == Language::Basic) text += "0  a  remark\n";
      if (isWhile) text += program.dialect->hasLineComments ? "# a  remark; \n" : "#a;\n  remark #";
    }
    text += lexeme.span.in(source);
    end = lexeme.span.end();
  }
  return text;
}

std::string formatted(const std::string& text, const trial::Program& program) {
  const Source source("", text);
  Diagnostics diagnostics;
  return applyEdits(text, format::layOut(parsed(source, program), diagnostics).value());
}

std::vector<std::string> lexemesOf(const std::string& text, const trial::Program& program) {
  const Source source("", text);
  std::vector<std::string> lexemes;
  for (const Lexeme& lexeme : parsed(source, program).lexemes) lexemes.emplace_back(lexeme.span.in(source));
  return lexemes;
}

// A run-time error names its line, which formatting may move, so those names are left out.
std::string objectOf(const std::string& text, const trial::Program& program) {
  Source source("p", text);
  source.hidePlaces();
  Diagnostics diagnostics;
  return driver::compile(source, optionsOf(program), diagnostics).value();
}

std::pair<trial::Ending, std::string> outcomeOf(const std::string& text, trial::Program program) {
  program.text = text;
  Diagnostics diagnostics;
  const trial::Expected expected = trial::interpret(program, Source("p", text), diagnostics).value();
  return {expected.ending, expected.output};
}

std::vector<Edit> editsIn(const lsp::Json& response, const lsp::Snapshot& document) {
  std::vector<Edit> edits;
  for (const lsp::Json& edit : response.at("result").at("changes").at(document.source.name()))
    edits.push_back({document.positions.spanOf(*lsp::readRange(edit.at("range"))), edit.at("newText")});
  return edits;
}

}  // namespace

TEST_CASE("formatting changes only white space, and does so once") {
  const Language language = GENERATE(Language::While, Language::Basic, Language::Pseudo);
  for (uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const trial::Program program = trial::generate(language, seed);
    const std::string untidy = scrambled(program, seed, true);
    const std::string tidy = formatted(untidy, program);
    INFO("seed " << seed << '\n' << untidy);
    CHECK(formatted(tidy, program) == tidy);
    CHECK(lexemesOf(tidy, program) == lexemesOf(untidy, program));
    CHECK((objectOf(tidy, program) == objectOf(program.text, program)));
  }
}

TEST_CASE("there is one style, however the tokens stood") {
  const Language language = GENERATE(Language::While, Language::Basic, Language::Pseudo);
  for (uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const trial::Program program = trial::generate(language, seed);
    // Blank lines and the places of comments are the writer's.
    const auto essence = [&](const std::string& text) {
      const Source source("", text);
      std::string code = text;
      for (const Lexeme& lexeme : parsed(source, program).lexemes) {
        if (lexeme.kind == Lexeme::Kind::Comment)
          code.replace(lexeme.span.offset, lexeme.span.length, lexeme.span.length, ' ');
      }
      code = formatted(code, program);
      for (size_t at = 0; (at = code.find("\n\n", at)) != std::string::npos;) code.erase(at, 1);
      return code;
    };
    INFO("seed " << seed);
    CHECK(essence(scrambled(program, seed, false)) == essence(program.text));
  }
}

TEST_CASE("renumbering keeps what a program prints") {
  size_t renumbered = 0;
  for (uint64_t seed = 1; seed <= kSeeds; ++seed) {
    trial::Program program = trial::generate(Language::Basic, seed);
    program.text += "1 let first = 0\n";  // Generated lines are in tens already, and this moves them all.
    const Source source("", program.text);
    Diagnostics diagnostics;
    const auto edits = format::renumber(parsed(source, program), diagnostics);
    INFO("seed " << seed);
    if (!edits) {
      CHECK(diagnostics.errors().front().name == "renumber-computed-goto");
    } else {
      CHECK(outcomeOf(applyEdits(program.text, *edits), program) == outcomeOf(program.text, program));
      ++renumbered;
    }
  }
  CHECK(renumbered > 0);
}

// Half of the new names are in use already, so a clash that slips through shows in the output.
TEST_CASE("a rename keeps what a program prints") {
  const Language language = GENERATE(Language::While, Language::Basic, Language::Pseudo);
  size_t refused = 0;
  for (uint64_t seed = 1; seed <= kSeeds; ++seed) {
    std::mt19937_64 random(seed);
    const trial::Program program = trial::generate(language, seed);
    std::string text = program.text;
    for (int round = 0; round < 6; ++round) {
      const lsp::Snapshot document("p", text, {optionsOf(program)});
      const auto pick = [&] { return document.mentions()[random() % document.mentions().size()]; };
      const lsp::Mention old = pick();
      const bool isLine = old.entity.kind == lsp::Entity::Kind::Line;
      const bool isFresh = round % 2 == 0 && !isLine;
      const std::string name = isLine
                                   ? std::to_string(std::stoll(std::string(old.span.in(document.source))) + 1)
                               : isFresh ? "fresh_" + std::to_string(round)
                                         : std::string(pick().span.in(document.source));
      const lsp::Json response = lsp::renameEntity({document, {}, {{"newName", name}}, old.span.before()});
      if (response.contains("result")) {
        text = applyEdits(text, editsIn(response, document));
      } else {
        // BASIC-lite's `a` and `i` exist without being set, which no other name does.
        CHECK((!isFresh || old.span.length == 1));
        ++refused;
      }
    }
    INFO("seed " << seed << '\n' << text);
    CHECK(outcomeOf(text, program) == outcomeOf(program.text, program));
  }
  CHECK(refused > 0);
}

}  // namespace whilec
