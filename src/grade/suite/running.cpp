// Valid programs, whose worth is in what they print: edge values, booleans from every source, every way
// through a choice or loop, and variables that lie side by side.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "grade/suite/suite.h"

namespace whilec::grade {
namespace {

std::vector<std::string_view> numberOperators(const Dialect& dialect) {
  std::vector<std::string_view> signs = trial::infixOperatorsOf(dialect);
  std::erase_if(signs, [](std::string_view sign) { return !takesNumbers(sign); });
  return signs;
}

void addEdgeValues(Suite& suite) {
  suite.begin(topics::kEdgeValues, Packing::OnlyPacked);
  const Texts edges =
      wordsOf("0 1 2 7 128 255 256 32768 65535 65536 2147483647 2147483648 3000000019 4294967295");
  const Texts few = wordsOf("0 3 259 65539 2147483651 4294967295");
  for (const std::string& value : edges) {
    suite.addBody(filled("x := @; y := x; write(y);", value));
    suite.addBody("read(x); write(x);", value);
  }
  for (std::string_view sign : numberOperators(suite.dialect())) {
    for (const std::string& left : edges) {
      for (const std::string& right : edges)
        suite.addBody(fmt::format("write({} {} {});", left, sign, right));
    }
    for (const std::string& left : few) {
      suite.addBody(fmt::format("x := {}; write(x {} x);", left, sign));
      for (const std::string& right : few) {
        if (givesNumber(sign, suite.dialect())) {
          suite.addBody(fmt::format("x := {}; y := {}; x := x {} y; write(x);", left, right, sign));
          continue;
        }
        const char* stop = sign == "<" || sign == "<=" ? "x := 1; y := 0;" : "x := 0; y := 1;";
        suite.addBody(fmt::format("if {} {} {} then write(1); else write(2); endif", left, sign, right));
        suite.addBody(fmt::format("x := {}; y := {}; while x {} y do write(1); {} done write(2);", left,
                                  right, sign, stop));
      }
    }
  }
}

// A compiler may have a short cut for a small constant, or for one beside a power of two.
void addConstantOperands(Suite& suite) {
  std::set<uint32_t> constants{6, 10, 12, 100, 1000, UINT32_MAX};
  for (unsigned power = 0; power < 32; ++power) {
    constants.insert(1U << power);
    if (power <= 4 || power % 8 == 0) constants.insert({(1U << power) - 1, (1U << power) + 1});
  }
  for (std::string_view sign : numberOperators(suite.dialect())) {
    for (uint32_t constant : constants) {
      const std::set<uint32_t> values = constant <= 2 ? std::set{0U, 1U, 2U, 259U, UINT32_MAX}
                                        : givesNumber(sign, suite.dialect())
                                            ? std::set{1003U, 4000000007U}
                                            : std::set{constant, 4000000007U};
      for (uint32_t value : values) {
        suite.addBody(fmt::format("x := {}; write(x {} {});", value, sign, constant));
        suite.addBody(fmt::format("x := {}; write({} {} x);", value, constant, sign));
      }
    }
  }
}

// What one operation leaves in the registers must not disturb the next.
void addNestedOperations(Suite& suite) {
  suite.begin(topics::kOperatorsTogether, Packing::OnlyPacked);
  for (std::string_view outer : numberOperators(suite.dialect())) {
    for (std::string_view inner : numberOperators(suite.dialect())) {
      if (!givesNumber(inner, suite.dialect())) continue;
      for (const char* operation : {"23 @ 5", "4000000007 @ 70001"}) {
        const std::string part = filled(operation, inner);
        for (const char* form :
             {"write(({0}) {1} 9);", "write(1000 {1} ({0}));", "write(({0}) {1} ({0} + 1));",
              "x := {0}; write(100 {1} 7);", "x := 9; write(({0}) {1} x); write(x {1} ({0}));"}) {
          suite.addBody(fmt::format(fmt::runtime(form), part, outer));
        }
      }
    }
    for (const char* form :
         {"read(x); write(100 @ x);", "write(1); write(100 @ 7);", "write(a @ b); write(a); write(b);",
          "if a > b then write(a @ b); endif", "write(true); write(b @ a);"}) {
      suite.addBody(filled(form, outer));
    }
  }
}

// A boolean may lie in one byte of a register whose other bytes hold anything.
void addBooleans(Suite& suite) {
  suite.begin(topics::kBooleans, Packing::OnlyPacked);
  const Texts sources{"true",
                      "false",
                      "p",
                      "q",
                      "(1 < 2)",
                      "(2 < 1)",
                      "(70000 > 300)",
                      "(4096 = 512)",
                      "(768 = 768)",
                      "(not true)",
                      "(not false)",
                      "(true or true)",
                      "(true and false)"};
  for (const std::string& left : sources) {
    for (const std::string& right : sources) {
      for (const char* sign : {"=", "and", "or"})
        suite.addBody(fmt::format("write({} {} {});", left, sign, right));
    }
  }
  const Texts uses{"write(@);",
                   "write(not @);",
                   "write(@ = true);",
                   "write(false = @);",
                   "write(@ and true);",
                   "write(false or @);",
                   "t := @; write(t); write(t = true);",
                   "if @ then write(1); else write(2); endif",
                   "if not @ then write(1); else write(2); endif",
                   "if q then write(1); elseif @ then write(2); endif",
                   "t := true; while @ and t do write(1); t := false; done write(2);",
                   "t := @; x := 65280; while t do write(1); t := false; x := 65280; done write(2);"};
  for (const std::string& use : uses) {
    if (use.find("elseif") != std::string::npos && !suite.dialect().hasElseIf) continue;
    for (const std::string& source : sources) suite.addBody(filled(use, source));
    for (const char* source : {"true", "false", "p", "q"})
      suite.addBody("x := 4294967040;" + filled(use, source));
    for (std::string_view word : {suite.dialect().printedTrue, suite.dialect().printedFalse}) {
      suite.addBody("read(s);" + filled(use, "s"), word);
    }
  }
}

void addControl(Suite& suite) {
  suite.begin(topics::kChoicesAndLoops, Packing::OnlyPacked);
  for (unsigned arms = 1; arms <= (suite.dialect().hasElseIf ? 4U : 1U); ++arms) {
    for (unsigned truths = 0; truths < 1U << arms; ++truths) {
      std::string choice;
      for (unsigned arm = 0; arm < arms; ++arm) {
        choice +=
            fmt::format("{} {} then write({}); ", arm == 0 ? "if" : "elseif", (truths >> arm & 1U) != 0, arm);
      }
      suite.addBody(choice + "endif write(9);");
      suite.addBody(choice + "else write(8); endif write(9);");
    }
  }
  // Where two ways meet, a register holds what the way that was taken left there.
  for (const char* test : {"p", "q"}) {
    for (const char* last : {"a := 1;", "write(a);", "read(a);", "x := a;"}) {
      for (const char* form :
           {"if {0} then {1} endif", "if {0} then {1} else b := 4; endif",
            "if {0} then b := 4; else {1} endif", "if q then skip; elseif {0} then {1} endif",
            "s := {0}; while s do s := false; {1} done",
            "i := 0; {1} while a < 9 and i < 3 do a := a + 1; i := i + 1; done"}) {
        if (!suite.dialect().hasElseIf && std::string_view(form).find("elseif") != std::string::npos)
          continue;
        suite.addBody(fmt::format(fmt::runtime(form), test, last) + " write(a);");
      }
    }
  }
  for (const char* trips : {"0", "1", "2", "3", "300"}) {
    for (const char* loop : {"i := 0; while i < @ do i := i + 1; done write(i);",
                             "i := @; x := 0; while i > 0 do x := x + i; i := i - 1; done write(x);",
                             "i := 0; s := i < @; while s do i := i + 1; s := i < @; done write(i);",
                             "i := 0; while not (i = @) do i := i + 1; done write(i);",
                             "i := 0; x := 0; while i < @ do j := 0; while j < 2 do x := x + 1; j := j + 1; "
                             "done i := i + 1; done write(x);",
                             "i := 0; x := 0; while i < @ do if i mod 2 = 0 then x := x + 1; else x := x * "
                             "3; endif i := i + 1; done write(x);"}) {
      suite.addBody(filled(loop, trips));
    }
  }
  for (const char* statements :
       {"if p then p := false; else write(1); endif write(p);",
        "if q then write(1); else q := true; endif write(q);",
        "if p then p := false; elseif not p then write(1); endif write(p);",
        "while false do write(1); done write(2);", "if q then a := 1; endif write(a);",
        "while q do a := 1; done write(a);", "if p then a := 1; else a := 2; endif write(a);",
        "x := a; a := b; b := x; write(a); write(b);", "a := a; write(a);", "a := b - a; write(a);",
        "write(a); write(a);", "x := a; a := 1; write(x);", "read(a); write(a);",
        "write(a + b); a := 1; write(a + b);"}) {
    suite.addBody(statements);
  }
  suite.addBody("read(x); read(y); read(z); write(z); write(y); write(x);", "1 2 3");
  suite.addBody("read(x); while x > 0 do write(x); read(x); done", "3 2 1 0");
  suite.addBody("read(x); read(x); write(x);", "1 2");
}

// Three variables are set in one order, first to all ones and then to all zeros, and printed each time.
void addNeighbours(Suite& suite, unsigned booleans, const std::array<unsigned, 3>& order, bool reads) {
  const std::string stem = fmt::format("n{}{}{}_", booleans, fmt::join(order, ""), reads ? "r" : "");
  const auto isBoolean = [&](unsigned place) { return (booleans >> place & 1U) != 0; };
  std::string declarations;
  std::string prints;
  for (unsigned place = 0; place < order.size(); ++place) {
    declarations += fmt::format("{} {}{};", isBoolean(place) ? "boolean" : "natural", stem, place);
    prints += fmt::format("write({}{});", stem, place);
  }
  std::string statements;
  std::string input;
  for (bool ones : {true, false}) {
    for (unsigned place : order) {
      const std::string number = std::to_string(ones ? UINT32_MAX - 2 * place : 0);
      const std::string_view word = ones ? suite.dialect().printedTrue : suite.dialect().printedFalse;
      if (reads) input += (isBoolean(place) ? std::string(word) : number) + ' ';
      statements += reads ? fmt::format("read({}{});", stem, place)
                          : fmt::format("{}{} := {};", stem, place,
                                        isBoolean(place) ? fmt::format("{}", ones) : number);
      if (!ones && place == order.front()) statements += prints;
    }
    if (ones) statements += prints;
  }
  suite.add(suite.around(statements, declarations), input);
}

}  // namespace

void addRunningCases(Suite& suite) {
  addEdgeValues(suite);
  addConstantOperands(suite);
  addNestedOperations(suite);
  addBooleans(suite);
  addControl(suite);
  suite.begin(topics::kNeighbouringVariables, Packing::OnlyPacked);
  for (unsigned booleans = 0; booleans < 8; ++booleans) {
    std::array order{0U, 1U, 2U};
    do {
      for (bool reads : {false, true}) addNeighbours(suite, booleans, order, reads);
    } while (std::ranges::next_permutation(order).found);
  }
  // In a pack, one program may declare or leave behind what the next one lacks.
  suite.begin(topics::kSmallestPrograms, Packing::Alone);
  for (const char* statements :
       {"", "skip; skip; skip;", "write(6 div 3);", "write(7 mod 4);", "write(false);", "read(y);",
        "t := true; write(t);", "if false then skip; endif", "while false do skip; done"}) {
    suite.addBody(statements);
  }
  suite.add(suite.around("read(t);"), suite.dialect().printedFalse);
}

}  // namespace whilec::grade
