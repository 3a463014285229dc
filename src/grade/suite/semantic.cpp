// The rules of declarations and types, kept and broken at every place where they apply.
#include <fmt/format.h>

#include "grade/suite/suite.h"

namespace whilec::grade {
namespace {

// Statements with an '@' for an expression. The loop is never reached, so that it ends whatever it tests.
Texts expressionPlaces(const Dialect& dialect) {
  Texts places{"x := @;",
               "s := @;",
               "write(@);",
               "write(not @);",
               "if @ then skip; endif",
               "if @ then skip; else skip; endif",
               "if q then while @ do skip; done endif"};
  if (dialect.hasElseIf) {
    places.insert(places.end(),
                  {"if @ then skip; elseif p then skip; endif", "if q then skip; elseif @ then skip; endif",
                   "if q then skip; elseif @ then skip; else skip; endif",
                   "if q then skip; elseif q then skip; elseif @ then skip; endif",
                   "if q then skip; elseif @ then skip; elseif q then skip; endif"});
  }
  return places;
}

void addTypes(Suite& suite) {
  suite.begin(topics::kTypes, Packing::OnlyPacked);
  const std::vector<std::string_view> signs = trial::infixOperatorsOf(suite.dialect());
  const Texts operands{"1",   "0",   "a",       "true",      "false",   "p",
                       "(a)", "(p)", "missing", "(missing)", "(a + b)", "(a < b)"};
  Texts results{"(not q)"};
  for (std::string_view sign : signs)
    results.push_back(filled(takesNumbers(sign) ? "(a @ b)" : "(p @ q)", sign));

  for (const std::string& place : expressionPlaces(suite.dialect())) {
    for (const std::string& operand : operands) suite.addBody(filled(place, operand));
  }
  for (const std::string& result : results) {
    for (const char* place :
         {"x := @;", "s := @;", "write(@ = 1);", "write(true = @);", "if @ then skip; endif"}) {
      suite.addBody(filled(place, result));
      suite.addBody(filled(place, result.substr(1, result.size() - 2)));
    }
  }
  for (std::string_view sign : signs) {
    for (const char* other : {"2", "true"}) {
      const bool suits = sign == "=" || takesNumbers(sign) == (other[0] == '2');
      for (const std::string& operand : suits ? operands : Texts{"false", "1", "missing"}) {
        suite.addBody(fmt::format("write({} {} {});", operand, sign, other));
        suite.addBody(fmt::format("write({} {} {});", other, sign, operand));
      }
    }
    for (const char* form : {"write(a @ a);", "write(p @ p);", "x := p @ p;", "s := a @ a;", "s := p @ p;",
                             "x := a @ a;", "write(missing @ missing);"}) {
      suite.addBody(filled(form, sign));
    }
  }
  for (const char* wrong : {"not not 1", "not (not a)", "1 + (2 * (3 - true))", "true and (false or (not 1))",
                            "0 * missing", "false and missing", "true or 1", "(1 + true) = 2"}) {
    for (const char* place : {"write(@);", "x := @;", "s := @;", "if @ then skip; endif"})
      suite.addBody(filled(place, wrong));
  }
}

// A wrong statement must be seen wherever it stands, also where it never runs.
void addPlaces(Suite& suite) {
  Texts places{"@",
               "@ skip;",
               "skip; @",
               "skip; @ skip;",
               "while q do @ done",
               "while false do skip; @ done",
               "while q do skip; done @",
               "if p then @ endif",
               "if false then @ skip; endif",
               "if p then skip; endif @",
               "if p then @ else skip; endif",
               "if true then skip; else @ endif",
               "while q do if p then while q do @ done endif done"};
  if (suite.dialect().hasElseIf) {
    places.insert(places.end(), {"if p then skip; elseif q then @ endif",
                                 "if p then skip; elseif q then skip; else @ endif",
                                 "if p then skip; elseif q then skip; elseif q then @ endif"});
  }
  for (const std::string& place : places) {
    suite.begin(topics::kDeclarations);
    for (const char* wrong : {"missing := 1;", "read(missing);", "write(missing);"})
      suite.addBody(filled(place, wrong));
    suite.begin(topics::kTypes);
    for (const char* wrong :
         {"x := true;", "s := 1;", "write(1 + true);", "if 1 then skip; endif", "while 0 do skip; done"}) {
      suite.addBody(filled(place, wrong));
    }
  }
  for (const std::string& outer : blocks(suite.dialect(), "i")) {
    for (const std::string& inner : blocks(suite.dialect(), "j"))
      suite.addBody(filled(outer, filled(inner, "x := true;")));
  }
  for (const char* wrong : {"a := true;", "p := 1;", "read(a); a := true;", "a := 1; write(a); a := p;"})
    suite.addBody(wrong);
}

void addDeclarations(Suite& suite) {
  suite.begin(topics::kDeclarations);
  const auto add = [&](const std::string& declarations, const std::string& statements) {
    suite.add(suite.around(statements, declarations));
  };
  for (const char* first : {"natural", "boolean"}) {
    for (const char* second : {"natural", "boolean"}) {
      for (const char* form :
           {"{} n; {} n;", "{} n; natural m; {} n;", "boolean m; {} n; {} n;", "{} n; {} n; natural m;",
            "natural l; {} n; boolean m; natural o; {} n;", "{} test; {} test;", "{} name; {} name;"}) {
        add(fmt::format(fmt::runtime(form), first, second), "skip;");
      }
    }
    add(filled("@ n; @ n; @ n;", first), "skip;");
  }
  add("natural n; natural d; boolean e; natural f; boolean g; natural h; natural l; natural m; boolean o; "
      "natural n;",
      "skip;");
  add("natural n; natural n;", "n := 1; write(n);");
  add("boolean n; boolean n;", "n := true; write(n);");
  add("natural test;", "test := 1; write(test);");
  add("boolean test;", "test := true; write(test);");
  suite.addBody("read(s); write(s);", suite.dialect().printedTrue);
  for (const char* wrong :
       {"test := 1;", "write(test);", "read(test);", "missing := true;", "missing := missing;",
        "missing := 1; write(missing);", "read(missing); write(missing);", "missing := a;"}) {
    suite.addBody(wrong);
  }

  // Names that are nearly the same are different.
  std::vector<std::pair<std::string, std::string>> pairs{
      {"n", "N"},   {"name", "Name"}, {"n", "nn"},   {"nn", "n"},  {"n", "n1"},
      {"n1", "n2"}, {"n", "n_"},      {"n_m", "nm"}, {"mn", "nm"}, {"n1", "n01"}};
  for (int length : {2, 4, 8, 16, 32, 64, 128, 256})
    pairs.emplace_back(repeated("n", length) + "1", repeated("n", length) + "2");
  for (const auto& [one, other] : pairs) {
    const std::string uses = fmt::format("{0} := 1; {1} := @; write({0}); write({1});", one, other);
    add(fmt::format("natural {}; natural {};", one, other), filled(uses, "2"));
    add(fmt::format("natural {}; boolean {};", one, other), filled(uses, "false"));
    add(fmt::format("natural {};", one), filled(uses, "2"));
  }
}

}  // namespace

void addSemanticCases(Suite& suite) {
  addDeclarations(suite);
  addTypes(suite);
  addPlaces(suite);
}

}  // namespace whilec::grade
