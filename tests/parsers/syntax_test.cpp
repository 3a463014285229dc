// What Syntax promises, of sound programs and of spoiled ones.
#include "syntax/syntax.h"

#include <algorithm>
#include <string>
#include <vector>

#include "catch.h"
#include "syntax/outline.h"
#include "trial/generate/program.h"
#include "trial/generate/random.h"

namespace whilec::syntax {
namespace {

std::vector<std::string> textsOf(const Syntax& syntax) {
  std::vector<std::string> texts;
  for (const StatementId id : syntax.statements.keys())
    texts.push_back((syntax.statements[id].isBroken ? "?" : "") + std::string(syntax.textOf(id)));
  return texts;
}

bool blocksNest(const Syntax& syntax) {
  std::vector<std::pair<StatementId, StatementId>> open;  // each block's opener, and its latest part
  for (const StatementId id : syntax.statements.keys()) {
    const Statement& statement = syntax.statements[id];
    const bool closes = closesBlock(statement.action);
    if (closes && (open.empty() || syntax.statements[open.back().second].partner != id)) return false;
    if (statement.depth != open.size() - (closes ? 1 : 0)) return false;
    if (!closes && opensBlock(statement.action)) open.emplace_back(id, id);
    if (closes && opensBlock(statement.action)) open.back().second = id;
    if (!closes || opensBlock(statement.action)) continue;
    if (statement.partner != open.back().first) return false;
    open.pop_back();
  }
  return open.empty();
}

bool lexemesCoverTheText(const Syntax& syntax) {
  std::string rest(syntax.source.text());
  uint32_t end = 0;
  for (const Lexeme& lexeme : syntax.lexemes) {
    if (lexeme.span.offset < end || lexeme.span.length == 0) return false;
    end = lexeme.span.end();
    rest.replace(lexeme.span.offset, lexeme.span.length, lexeme.span.length, ' ');
  }
  return rest.find_first_not_of(" \t\n") == std::string::npos;
}

bool nodesLieInTheirStatements(const Syntax& syntax) {
  for (const StatementId id : syntax.statements.keys()) {
    const Statement& statement = syntax.statements[id];
    for (const Expression part : syntax.nodesOf(id)) {
      const Node& node = syntax.nodes[part];
      if (node.span.offset < statement.span.offset || node.span.end() > statement.span.end()) return false;
      if (statement.isBroken && node.form != Form::Name && node.form != Form::Variable) return false;
    }
  }
  return true;
}

TEST_CASE("a statement's span is all of it, and no more") {
  const Source source("p", "program p natural n; begin while n > 0 do n := n - 1; done end");
  CHECK(textsOf(lang::read(source, {})) == std::vector<std::string>{"program p", "natural n;", "begin",
                                                                    "while n > 0 do", "n := n - 1;", "done",
                                                                    "end"});
}

TEST_CASE("a slip breaks its own statement, whose names are still found") {
  const Source source("p", "program p natural a, b; begin if a = then write(b); a := b + ; end");
  const Syntax syntax = lang::read(source, {});
  CHECK(textsOf(syntax) == std::vector<std::string>{"program p", "?natural a, b;", "begin", "?if a = then",
                                                    "write(b);", "?a := b + ;", "?", "end"});
  CHECK(syntax.errors.size() == 4);
  REQUIRE(syntax.symbols.size() == 2);
  CHECK(syntax.usesOf(SymbolId(0)).size() == 3);
  CHECK(syntax.usesOf(SymbolId(1)).size() == 3);
}

TEST_CASE("one name may be two symbols, in two blocks") {
  const Source source("p", "SE 1 = 1 <!\nIntero x\nx <- 1\n!>\nALTRIMENTI <!\nStringa x\n!>\n");
  const Syntax syntax = lang::read(source, {.language = Language::Pseudo});
  REQUIRE(syntax.symbols.size() == 2);
  CHECK(syntax.textOf(syntax.symbols[SymbolId(0)].scopeEnd) == "!>\nALTRIMENTI <!");
  CHECK(syntax.symbols[SymbolId(1)].type == Type::String);
  CHECK(syntax.usesOf(SymbolId(0)).size() == 2);
}

TEST_CASE("BASIC-lite's statements stand in the order in which they run") {
  const Source source("p", "30 goto 10\nprint 1\n0 note\n20 ???\n10 read x\n-20\n");
  const Syntax syntax = lang::read(source, {.language = Language::Basic});
  CHECK(textsOf(syntax) == std::vector<std::string>{"10 read x", "30 goto 10", "?print 1"});
  CHECK(syntax.statements[StatementId(1)].partner == StatementId(0));
}

TEST_CASE("a spoiled program still has a well-formed Syntax") {
  for (const Language language : {Language::While, Language::Basic, Language::Pseudo}) {
    for (uint64_t seed = 1; seed <= 60; ++seed) {
      const trial::Program program = trial::generate(language, seed);
      trial::Random random(seed);
      std::string text = program.text.substr(0, 3000);
      for (int slip = 0; slip < 8; ++slip) {
        const Source source("p", text);
        const lang::Options options{language, program.dialect, program.basicIf, true};
        const Syntax syntax = lang::read(source, options);
        INFO(text);
        REQUIRE(blocksNest(syntax));
        REQUIRE(lexemesCoverTheText(syntax));
        REQUIRE(nodesLieInTheirStatements(syntax));
        const auto isBroken = [](const Statement& statement) { return statement.isBroken; };
        REQUIRE((std::ranges::none_of(syntax.statements, isBroken) || syntax.errors.front().isSyntactic()));
        REQUIRE(outline(syntax).size() >= syntax.statements.size() / 2);
        REQUIRE(!lang::listRules(syntax, options).empty());

        const std::string copied = text.substr(random.below(text.size()), 12).substr(0, random.below(12));
        const size_t place = random.below(text.size());
        text.replace(place, random.below(10), copied);
      }
    }
  }
}

}  // namespace
}  // namespace whilec::syntax
