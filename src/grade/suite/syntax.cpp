// Each rule of the grammar, whole and spoiled; statements beside and inside each other; operators in pairs.
#include <fmt/format.h>

#include <algorithm>

#include "grade/suite/suite.h"

namespace whilec::grade {
namespace {

void addRules(Suite& suite) {
  suite.begin(topics::kGrammarRules);
  const auto frame = [&](std::string_view sketch) { return suite.spell(sketch); };
  addSpoiled(suite, "@", "program test begin skip; end");
  addSpoiled(suite, frame("program test natural a; @ begin a := 1; end"), "natural n;");
  addSpoiled(suite, frame("program test @ natural a; begin a := 1; end"), "boolean n;");
  const std::string inBody =
      frame("program test natural a; boolean p; begin a := 1; p := false; @ write(a); end");
  for (const char* rule : {"skip;", "a := 1;", "read(a);", "write(a);", "while p do skip; done",
                           "if p then skip; endif", "if p then skip; else skip; endif"}) {
    addSpoiled(suite, inBody, rule);
  }
  if (suite.dialect().hasElseIf)
    addSpoiled(suite, filled(inBody, frame("if p then skip; @ endif")), "elseif p then skip;");
  addSpoiled(suite, filled(inBody, frame("a := @;")), "(a + 1)");
  addSpoiled(suite, filled(inBody, frame("p := @;")), "not p");

  for (std::string_view sign : trial::infixOperatorsOf(suite.dialect())) {
    for (const char* form : {"{0} {1}", "{1} {0}", "{1} {0} {0} {1}", "{1} {0} - {1}", "{1} {0} ({0} {1})"}) {
      suite.addBody(
          fmt::format("write({});", fmt::format(fmt::runtime(form), sign, takesNumbers(sign) ? "a" : "p")));
    }
  }
  for (const char* statements : {"a := b := 1;",
                                 "write(a := 1);",
                                 "if a := 1 then skip; endif",
                                 "read(a, b);",
                                 "write(a, b);",
                                 "write(a b);",
                                 "a;",
                                 "a + 1;",
                                 "a(1);",
                                 "write(a(1));",
                                 "write(p not q);",
                                 "write(());",
                                 "write(((1));",
                                 "write((1)));",
                                 "begin skip; end",
                                 "if p then begin skip; end endif",
                                 "while q do begin skip; end done",
                                 "if p then skip; else skip; else skip; endif",
                                 "if p then skip; else skip; elseif q then skip; endif",
                                 "if p then skip; else if q then skip; endif",
                                 "if p then skip; else if q then skip; endif endif",
                                 "if p then skip; end if",
                                 "while q do skip; else skip; done",
                                 "while q do skip; end while",
                                 "while q do if p then skip; done endif",
                                 "if p then while q do skip; endif done",
                                 "do skip; while q",
                                 "skip; else skip;",
                                 "skip; elseif p then skip;",
                                 "skip; endif",
                                 "skip; done",
                                 "if p then else endif"}) {
    suite.addBody(statements);
  }
  for (const char* declarations : {"natural m, n;", "natural m n;", "n : natural;", "natural boolean n;"}) {
    suite.add(suite.around("skip;", declarations));
  }
  const std::string whole = suite.around("write(1);");
  for (const std::string& stray : {whole, std::string("+"), std::string(":="), std::string("begin"),
                                   std::string("done"), std::string("endif"), std::string("true")}) {
    suite.addTidy(whole + stray);
    suite.addTidy(stray + ' ' + whole);
  }
}

void addStatements(Suite& suite) {
  suite.begin(topics::kStatementsTogether);
  const Texts simple{"skip;", "a := a + 1;", "p := true;", "read(a);", "write(a);", "write(p);"};
  Texts statements = simple;
  statements.insert(statements.end(), {"while a < 9 do a := a + 1; done", "while q do write(20); done",
                                       "if p then write(21); endif", "if q then write(22); endif",
                                       "if p then write(23); else write(24); endif",
                                       "if q then write(25); else write(26); endif"});
  if (suite.dialect().hasElseIf) {
    statements.insert(statements.end(),
                      {"if q then write(27); elseif p then write(28); endif",
                       "if p then write(29); elseif p then write(30); else write(31); endif"});
  }
  for (const std::string& first : statements) {
    suite.addBody(first);
    for (const std::string& second : statements) suite.addBody(joined({first, second, "write(a);"}));
  }
  Texts places = blocks(suite.dialect(), "i");
  places.insert(places.end(), {"while q do @ done", "@"});
  for (const std::string& place : places) {
    suite.addBody(filled(place, ""));
    suite.addBody(filled(place, "natural n; skip;"));
    suite.add(filled(suite.around(place), suite.spell("write(1);") + ";"));
    // A ';' ends a statement, and does not part two.
    for (const std::string& statement : simple)
      suite.addBody(filled(place, statement.substr(0, statement.size() - 1)));
  }
  for (const char* declarations :
       {"", "natural n;", "boolean n;", "natural m; natural n;", "boolean m; boolean n;",
        "natural m; boolean n;", "boolean m; natural n;", "boolean l; natural m; boolean n;"}) {
    suite.add(suite.around("write(1);", declarations));
  }

  suite.begin(topics::kStatementsTogether, Packing::OnlyPacked);
  for (const std::string& place : places) {
    for (const std::string& statement : statements) {
      suite.addBody(filled(place, statement) + " write(a);");
      suite.addBody(filled(place, joined({statement, "write(1);", statement})));
    }
  }
  if (suite.stage() != CompilerStage::Code) return;
  for (const std::string& outer : blocks(suite.dialect(), "i")) {
    for (const std::string& middle : blocks(suite.dialect(), "j")) {
      for (const std::string& inner : blocks(suite.dialect(), "k")) {
        if (outer.size() + middle.size() + inner.size() > 150) continue;
        suite.addBody(
            filled(outer, filled(middle, filled(inner, "write(1);") + " write(2);") + " write(3);"));
      }
    }
  }
}

void addLargePrograms(Suite& suite) {
  suite.begin(topics::kLargePrograms);
  for (int count : {3, 5, 9, 17, 33}) {
    suite.addBody(repeated("if p then ", count) + "write(1);" + repeated("write(2); endif ", count));
    suite.addBody(repeated("if q then skip; else ", count) + "write(1);" + repeated("endif ", count));
    suite.addBody(repeated("while p do ", count) + "p := false;" + repeated("write(2); done ", count));
    suite.addBody("if q then skip;" + repeated("elseif q then skip;", count) + "else write(1); endif");
    suite.addBody("write(" + repeated("(", count) + "1" + repeated(")", count) + ");");
    suite.addBody("write(" + repeated("not ", count) + "p); write(" + repeated("not ", count + 1) + "p);");
    for (const char* sign : {"+", "-", "*"}) {
      suite.addBody("write(" + repeated(filled("a @ b @ ", sign), count) + "c);");
      // Each value that waits for its right side is another one.
      std::string waiting;
      for (int level = 1; level <= count; ++level)
        waiting += fmt::format("(a * {}) {} (", 2 * level * level + 1, sign);
      suite.addBody("write(" + waiting + "c" + repeated(")", count) + ");");
    }
    suite.addBody("write(" + repeated("(a < b) = (", count) + "p" + repeated(")", count) + ");");
  }
  // These are too long for a short jump.
  for (const std::string& block : blocks(suite.dialect(), "i")) {
    const std::string sum = "a := " + repeated("a * b + ", 20) + "c; write(a);";
    suite.addBody(filled(block, sum));
    suite.addBody(filled(block, repeated("write(a);", 30)));
  }
  suite.begin(topics::kLargePrograms, Packing::Alone);
  std::string declarations;
  std::string settings;
  std::string uses;
  for (int index = 0; index < 270; ++index) {
    declarations += fmt::format("natural n{};", index);
    settings += fmt::format("n{0} := {0};", index);
    uses += fmt::format("if n{0} = {0} then write(n{0}); endif ", index);
  }
  suite.add(suite.around(settings + uses, declarations));
  for (const char* again : {"natural n0;", "natural n135;", "natural n269;"})
    suite.add(suite.around("skip;", declarations + again));
}

bool isWellTyped(const Suite& suite, const std::string& expression) {
  return trial::faultOf({.dialect = &suite.dialect(), .text = suite.around("write(" + expression + ");")}) ==
         Fault::None;
}

// With each choice of types that suits one of the two groupings, on values that tell them apart.
void addOperatorPair(Suite& suite, std::string_view first, std::string_view second) {
  constexpr const char* kNumbers[][3]{
      {"100", "7", "3"}, {"29", "13", "5"}, {"6", "20", "9"}, {"4", "4", "4"}};
  for (unsigned booleans = 0; booleans < 8; ++booleans) {
    const auto written = [&](const char* form, unsigned values) {
      const auto operand = [&](unsigned place) {
        if ((booleans >> place & 1U) == 0) return kNumbers[values % std::size(kNumbers)][place];
        return (values >> place & 1U) != 0 ? "true" : "false";
      };
      return fmt::format(fmt::runtime(form), operand(0), first, operand(1), second, operand(2));
    };
    if (booleans != 0 && !isWellTyped(suite, written("({} {} {}) {} {}", 0)) &&
        !isWellTyped(suite, written("{} {} ({} {} {})", 0))) {
      continue;
    }
    // Only a run can see the values, and one is enough to be refused.
    const bool runs =
        suite.stage() == CompilerStage::Code && isWellTyped(suite, written("{} {} {} {} {}", 0));
    for (unsigned values = 0; values < (runs ? 8 : 1); ++values) {
      for (const char* form : {"{} {} {} {} {}", "({} {} {}) {} {}", "{} {} ({} {} {})"}) {
        suite.addBody("write(" + written(form, values) + ");");
        if (!runs || values > 1) break;
      }
    }
  }
}

void addOperators(Suite& suite) {
  if (!suite.begin(topics::kOperatorsTogether, Packing::OnlyPacked)) return;
  const std::vector<std::string_view> signs = trial::infixOperatorsOf(suite.dialect());
  for (std::string_view first : signs) {
    for (std::string_view second : signs) addOperatorPair(suite, first, second);
  }
  for (std::string_view sign : signs) {
    for (const char* operands : {"a b", "p p", "p q", "q p", "q q"}) {
      if (operands[0] == 'a' ? !takesNumbers(sign) : takesNumbers(sign) && sign != "=") continue;
      for (const char* form : {"not {} {} {}", "{} {} not {}", "not ({} {} {})", "(not {}) {} {}"}) {
        suite.addBody("write(" + fmt::format(fmt::runtime(form), operands[0], sign, operands[2]) + ");");
      }
    }
  }
}

}  // namespace

void addSpoiled(Suite& suite, const std::string& program, std::string_view rule) {
  const Texts words = wordsOf(suite.spell(rule));
  const auto part = [&](size_t first, size_t last) {
    return joined(
        {words.begin() + static_cast<ptrdiff_t>(first), words.begin() + static_cast<ptrdiff_t>(last)});
  };
  const auto replace = [&](size_t first, size_t last, const std::string& other) {
    suite.addTidy(filled(program, joined({part(0, first), other, part(last, words.size())})));
  };
  const Texts extras{";", "a", "1", "(", ")", suite.spell("write(4);"), suite.spell("natural n;")};
  const Texts lookalikes[]{{"end", "done", "endif", "else"},
                           {"then", "do", "begin"},
                           {"if", "while", "elseif", "else"},
                           {":=", "=", "+"},
                           {"a", "1", "true", "( a )", "a + 1", "not p", "p"},
                           {"read", "write", "a"},
                           {"program", "boolean"},
                           {"test", "1", "true", "( test )"},
                           {"n", "1", "true", "( n )", "n := 1", "n = 1"}};
  replace(0, 0, "");
  for (size_t first = 0; first <= words.size(); ++first) {
    for (const std::string& extra : extras) replace(first, first, extra);
    for (size_t last = first + 1; last <= words.size(); ++last) {
      const bool isPhrase = last == words.size() || trial::isOneOf(words[last - 1], {";", ")", "then", "do"});
      if (last - first > 2 && !isPhrase) continue;
      replace(first, last, "");
      if (last - first != 2) replace(first, first, part(first, last));
      if (last - first == 2) replace(first, last, words[first + 1] + ' ' + words[first]);
      if (words[first] == "(" && words[last - 1] == ")") replace(first, last, part(first + 1, last - 1));
    }
    for (const Texts& group : lookalikes) {
      if (first == words.size() || std::ranges::count(group, words[first]) == 0) continue;
      for (const std::string& other : group) replace(first, first + 1, other);
    }
  }
}

Texts blocks(const Dialect& dialect, std::string_view counter) {
  Texts sketches{fmt::format("{0} := 0; while {0} < 2 do {0} := {0} + 1; @ done", counter),
                 "if p then @ endif", "if p then @ else write(11); endif",
                 "if q then write(12); else @ endif"};
  if (!dialect.hasElseIf) return sketches;
  sketches.insert(sketches.end(),
                  {"if p then @ elseif p then write(13); endif", "if q then write(14); elseif p then @ endif",
                   "if q then write(15); elseif q then write(16); elseif p then @ else write(17); endif",
                   "if q then write(18); elseif q then write(19); else @ endif"});
  return sketches;
}

void addSyntaxCases(Suite& suite) {
  addRules(suite);
  addStatements(suite);
  addOperators(suite);
  addLargePrograms(suite);
}

}  // namespace whilec::grade
