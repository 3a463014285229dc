// The suite must ask only fair questions, and must ask many of each kind.
#include "grade/suite/suite.h"

#include <map>

#include "catch.h"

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
  for (const Case& one : makeSuite({.stage = Stage::Check, .dialect = dialect, .count = 5}))
    ++counts[one.verdict.fault];
  for (Fault fault : {Fault::Lexical, Fault::Syntax, Fault::Semantic, Fault::None})
    CHECK(counts[fault] >= 200);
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
