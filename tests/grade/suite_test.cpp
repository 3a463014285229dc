// The suite must ask only fair questions, and must ask many of each kind.
#include "grade/suite/suite.h"

#include <map>

#include "catch.h"
#include "grade/shell.h"

namespace whilec::grade {
namespace {

using lang::whilelang::findDialect;

bool isFair(const std::string& statements, const std::string& input = "", std::string_view dialect = "2019") {
  const Options options{.dialect = findDialect(dialect)};
  return verdictOn({.dialect = options.dialect, .text = Suite(options).around(statements), .input = input})
      .isFair;
}

TEST_CASE("What sound compilers differ on is not judged") {
  for (const char* statements :
       {"write(4294967296);", "write(x);", "if q then x := 1; endif write(x);", "if q then write(x); endif",
        "write(a div (b - 3));", "write(q and a mod (b - 3) = 0);", "if q then write(a div (1 - 1)); endif",
        "write(not a = b);", "write(not p and q);", "write(p = not q);", "write(not (p) or q);", "read(x);",
        "while p do skip; done"}) {
    INFO(statements);
    CHECK_FALSE(isFair(statements));
  }
  CHECK_FALSE(isFair("read(s);", "true"));
  for (const char* text : {"a\r\n", "a", "# \xC3\xA1 #\n", "..\n"})
    CHECK_FALSE(verdictOn({.text = text}).isFair);
}

TEST_CASE("Its near neighbours are judged") {
  for (const char* statements :
       {"write(4294967295);", "x := 1; write(x);", "write(a div (b - 2));", "write(not (a = b));",
        "write((not p) and q);", "write(p and not not q);", "write(missing);"}) {
    INFO(statements);
    CHECK(isFair(statements));
  }
  CHECK(isFair("read(s);", "igaz"));
  CHECK(isFair("write(not p and q);", "", "integer"));
}

TEST_CASE("Each dialect's suite has many programs of every verdict") {
  const Dialect* dialect = findDialect(GENERATE("2019", "integer", "bare"));
  std::map<Fault, int> counts;
  for (const Case& one : makeSuite({.stage = CompilerStage::Check, .dialect = dialect, .count = 5}))
    ++counts[one.verdict.fault];
  for (Fault fault : {Fault::Lexical, Fault::Syntax, Fault::Semantic, Fault::None})
    CHECK(counts[fault] >= 200);
}

TEST_CASE("The programs that are meant to run are valid") {
  const Options options{.dialect = findDialect(GENERATE("2019", "integer", "bare")), .count = 0};
  int count = 0;
  for (const Case& one : makeSuite(options)) {
    if (one.packing != Packing::OnlyPacked ||
        trial::isOneOf(one.topic.english, {"names", "types", "operators together"}))
      continue;
    // An 'elseif' is there to be refused where the dialect has none.
    if (!options.dialect->hasElseIf && one.program.text.find("elseif") != std::string::npos) continue;
    if (!one.verdict.output) FAIL_CHECK(one.program.text);
    ++count;
  }
  CHECK(count > 3000);
}

TEST_CASE("No program holds what is reserved, and few are lost by it") {
  const Texts reserved{"a", "test", "?", ":", "=="};
  const std::vector<Case> cases = makeSuite({.stage = CompilerStage::Lex, .reserved = reserved, .count = 2});
  CHECK(cases.size() > 1400);
  for (const Case& one : cases) {
    const std::string& text = one.program.text;
    for (std::string_view piece : trial::splitPieces(text, *one.program.dialect)) {
      if (trial::isOneOf(piece, {"a", "test", ":", "to", "for", "until"})) FAIL_CHECK(text);
    }
    if (text.find('?') != std::string::npos || text.find(" == ") != std::string::npos) FAIL_CHECK(text);
  }
}

TEST_CASE("A command is split into words as a shell would") {
  CHECK(splitCommand(R"( sh  -c 'a "b' "c \"d\" \e"f g\ h '' )") ==
        Texts{"sh", "-c", "a \"b", R"(c "d" \ef)", "g h", ""});
  CHECK_FALSE(splitCommand("a 'b"));
  const Texts words{"it's", "$HOME", "", "a b"};
  CHECK(splitCommand(shellCommand(words)) == words);
}

TEST_CASE("The seed alone decides the random programs") {
  const auto lastOf = [](uint64_t seed) {
    const Options options;
    Suite suite(options);
    addRandomCases(suite, seed, 3);
    return suite.take().back().program.text;
  };
  CHECK(lastOf(1) == lastOf(1));
  CHECK(lastOf(1) != lastOf(2));
}

}  // namespace
}  // namespace whilec::grade
