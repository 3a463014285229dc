// The extensions that are expressions.
#include <fmt/format.h>

#include "grade/suite/extensions/construct.h"

namespace whilec::grade {
namespace {

// An operator beside each other one, with and without brackets, and where a part is missing.
void addBesideOperators(ConstructSketches& construct, std::string_view sign) {
  for (const char* other : {"+", "-", "*", "=", "<"}) {
    for (const char* form :
         {"write(5 {0} 2 {1} 3);", "write(9 {1} 3 {0} 2);", "write((5 {0} 2) {1} 3);",
          "write(5 {0} (3 {1} 2));", "write((9 {1} 3) {0} 2);", "write(900 {1} (3 {0} 2));"})
      construct.programs.push_back(fmt::format(fmt::runtime(form), sign, other));
  }
  addEach(
      construct.programs, "write(@);",
      {filled("a @", sign), filled("@ b", sign), filled("a @ @ b", sign), filled("a@b", sign),
       filled("p @ p", sign), fmt::format("a {0} {0} b", sign[0]), fmt::format("a {}{} b", sign, sign[0])});
}

}  // namespace

ConstructSketches ternaryConstruct() {
  ConstructSketches ternary{
      .things = {.numbers = {"(true ? 5 : 6)", "(q ? 9 : b)", "(c < b ? c + 1 : 8)"},
                 .booleans = {"(true ? true : false)", "(q ? p : q)"}},
      .places = {.numbers = {"write((p ? @ : 40));", "write((q ? @ : 40));", "write((p ? 40 : @));",
                             "write((q ? 40 : @));"},
                 .booleans = {"write((@ ? 40 : 50));", "write((p ? @ : q));", "write((q ? p : @));"}},
      .statementRules = {"a := (p ? 1 : 2);"},
      .forms = {"write((true ? 1 : 2));", "x := true ? 1 : 2; write(x);", "write(false ? 1 : 2);"}};
  addEach(ternary.programs, "write(@);",
          {"(p?a:b)",
           "(p ? a)",
           "(p ? : b)",
           "(p : a ? b)",
           "(p ? a : b : c)",
           "(p ? a ? b : c)",
           "(a ? p : q)",
           "(p ? true : 1)",
           "(p ? 1 : false)",
           "(q ? a + 1 : b + 10)",
           "(p ? a + 1 : b + 10)",
           "(p or q ? a : b)",
           "(q and p ? a : b)",
           "(a = 7 ? a : b)",
           "(p ? q : q or p)",
           "(p ? q : q = q)",
           "1 + (p ? a : b) * 2",
           "p ? a : b + 10",
           "q ? a : b + 10",
           "q or p ? a : b",
           "p ? 1 : q ? 2 : 3",
           "q ? 1 : p ? 2 : 3",
           "p ? q : p ? p : p",
           "p ? q ? 1 : 2 : 3",
           "(q ? 1 : p ? 2 : 3)",
           "1 + p ? a : b"});
  addAll(ternary.programs, {"(p ? a : b) := 1;", "read((p ? a : b));", "if p ? q : p then write(1); endif"});
  addEach(ternary.runs, "write((p ? @ : 5)); write((q ? 5 : @));", edgeNumbers());
  for (const char* first : {"p", "q"}) {
    for (const char* second : {"p", "q"}) {
      for (const char* form :
           {"write(({0} ? ({1} ? 1 : 2) : ({1} ? 3 : 4)));", "write((({0} ? {1} : q) ? 1 : 2));",
            "write(({0} ? 1 : 2) + ({1} ? 10 : 20));", "write((300 > 256 and {0} ? {1} : p));"})
        ternary.runs.push_back(fmt::format(fmt::runtime(form), first, second));
    }
  }
  addEach(ternary.runs, "x := 0; write(@);",
          {"(x = 0 ? 1 : a div x)", "(x > 0 ? a mod x : 2)", "(p ? " + repeated("a * b + ", 20) + "c : 1)",
           "(q ? 1 : " + repeated("a * b + ", 20) + "c)", repeated("(q ? 1 : ", 9) + "2" + repeated(")", 9)});
  return ternary;
}

ConstructSketches incrementConstruct() {
  // What a place prints does not show whether the variable changed, so there are also statements for that.
  ConstructSketches increment{
      .things = {.numbers = {"natural n$; | n$ := 5; | n$++", "natural n$; | n$ := 30; | n$--"},
                 .statements = {"x := a++; write(a);", "write(b--); write(b);"}},
      .statementRules = {"a := b++;", "write(b--);"},
      .forms = {"write(a++); write(a);", "write(a--); write(a);"}};
  for (const char* sign : {"++", "--"}) {
    for (const char* form :
         {"write(p@);", "s := p@;", "write(missing@);", "write(1@);", "write(true@);", "write((a)@);",
          "write((a + b)@);", "write(@a);", "write(a@@);", "write(a @);", "write(a@ b);", "a@;", "a@ := 1;",
          "read(a@);", "write(a@ + b@);", "write(a@ - 1);", "write(2 * a@);"})
      increment.programs.push_back(filled(form, sign));
    for (const std::string& value : edgeNumbers())
      increment.runs.push_back(fmt::format("x := {}; write(x{}); write(x);", value, sign));
    for (const char* form :
         {"x := b@; write(a); write(b); write(c);", "write(a@); write(a@); write(a@); write(a);",
          "write(100 + a@ * b@); write(a); write(b);", "write(b - a@); write(a);",
          "if a@ = 7 then write(1); endif write(a);", "if a@ < 9 and p then write(a); endif",
          "if q then x := a@; endif write(a);"})
      increment.runs.push_back(filled(form, sign));
  }
  addEach(increment.programs, "write(@);", {"a+ +", "a- -", "a+-", "a+++b", "a---b", "a + +b"});
  addAll(increment.runs, {"i := 0; while i++ < 3 do write(i); done write(i);",
                          "i := 4; while i-- > 1 do write(i); done write(i);"});
  return increment;
}

ConstructSketches powerConstruct() {
  ConstructSketches power{.things = {.numbers = {"(3 ** 2)", "(c ** b)"}},
                          .places = {.numbers = {"write(@ ** 3);", "write(3 ** @);"}},
                          .statementRules = {"a := b ** 2;"}};
  addBesideOperators(power, "**");
  addEach(power.programs, "write(@);",
          {"2 ** 3 ** 2", "(2 ** 3) ** 2", "2 ** (3 ** 2)", "3 ** 1 ** 2 ** 2", "100 div 3 ** 2",
           "100 mod 3 ** 2", "a ^ b"});
  for (const char* exponent : {"0", "1", "2", "3", "5", "8", "31", "32", "33", "255", "256", "1001"}) {
    for (const char* base : {"0", "1", "2", "3", "10", "256", "65537", "2147483649", "4294967295"})
      power.runs.push_back(fmt::format("write({} ** {});", base, exponent));
    power.runs.push_back(fmt::format("x := 7; y := {}; write(x ** y); write(x); write(y);", exponent));
  }
  addEach(power.runs, "write(@);",
          {"a ** b + b ** c", "(a ** c) ** (c ** c)", "a - b ** c * c ** b", "b ** b"});
  return power;
}

ConstructSketches shiftConstruct(std::string_view sign) {
  const bool isLeft = sign == "<<";
  ConstructSketches shift{.things = {.numbers = {isLeft ? "(3 << 2)" : "(45 >> 2)", filled("(a @ c)", sign)}},
                          .places = {.numbers = {fmt::format("write(@ {} 1);", sign),
                                                 fmt::format("write(305419896 {} @);", sign)}},
                          .statementRules = {filled("a := b @ 2;", sign)}};
  addBesideOperators(shift, sign);
  addEach(shift.programs, "write(@);", {filled("4096 @ 2 @ 3", sign), filled("4096 @ (2 @ 1)", sign)});
  for (const char* count : {"0", "1", "2", "7", "8", "15", "16", "17", "24", "30", "31"}) {
    for (const char* value : {"0", "1", "255", "65535", "305419896", "2147483648", "4294967295"})
      shift.runs.push_back(fmt::format("write({} {} {});", value, sign, count));
    shift.runs.push_back(
        fmt::format("x := 2863311531; y := {}; write(x {} y); write(x); write(y);", count, sign));
  }
  for (const char* form : {"write((a @ c) + (b @ 1));", "write((1000 @ c) @ (a @ 1));", "write(b @ b);"})
    shift.runs.push_back(filled(form, sign));
  return shift;
}

}  // namespace whilec::grade
