// The extensions that are statements.
#include <fmt/format.h>

#include "grade/suite/extensions/construct.h"

namespace whilec::grade {

ConstructSketches forConstruct() {
  ConstructSketches loop{
      .things = {.statements = {"natural n$; | for n$ := 1 to 3 do write(n$); done",
                                "natural n$; | for n$ := 5 to 4 do write(n$); done write(6);"}},
      .places = {.numbers = {"for i := @ to 9 do write(i); done write(0);",
                             "for i := 0 to @ do write(i); done"},
                 .statements = {"natural n$; | for n$ := 6 to 8 do @ done",
                                "natural n$; | for n$ := 1 to b do write(n$); @ write(n$); done",
                                "for i := 2 to 1 do @ done write(9);"}},
      .statementRules = {"for i := 1 to 3 do write(i); done"},
      .forms = {"for i := 1 to 3 do write(i); done", "for i := 2 to 2 do write(i); done write(9);",
                "for i := 3 to 2 do write(i); done write(9);"}};
  addEach(loop.programs, "for @ do write(1); done",
          {"p := 1 to 2", "p := false to true", "s := 0 to 1", "i := true to false", "missing := 1 to 2",
           "i := 1 to 2 to 3", "i := 3 downto 1", "i := 1 to 9 step 2", "natural n := 1 to 2",
           "(i := 1 to 2)", "i := 1; to 2", "i := 1, 2", "i := b - 2 to a - b", "i := 1to 2"});
  for (const std::string& edge : edgeNumbers()) {
    for (const char* range : {"@ to @", "@ - 1 to @ + 1", "@ - 2 to @", "@ to 1", "@ + 1 to @"})
      loop.runs.push_back(filled(fmt::format("for i := {} do write(i); done write(5);", range), edge));
  }
  addEach(loop.runs, "x := 0; @ write(x);",
          {"for i := 0 to 300 do x := x + i; done", "for i := c to a do x := x + i; done write(c); write(a);",
           "for a := a to 9 do x := x + a; done",
           "for i := 1 to 2 do x := x + 1; done for i := 5 to 7 do x := x + i; done",
           "for i := 1 to 4 do for j := i to 5 do x := x * 3 + j; done done",
           "for i := 1 to 4 do for j := 0 to i do x := x * 3 + j; done done",
           "for i := 0 to 2 do for j := 0 to 3 do for k := 0 to 4 do x := x + i * j * k; done done done",
           "for i := c to 6 do c := 5; x := x + i; done", "for i := 1 to 3 do read(x); write(x); done"});
  return loop;
}

ConstructSketches repeatConstruct(std::string_view form) {
  const char* end = form.empty() ? "" : form == "done" ? " done" : " done;";
  const auto repeat = [&](std::string_view body, std::string_view condition) {
    return fmt::format("repeat {} until {}{} ", body, condition, end);
  };
  ConstructSketches loop{
      .things = {.statements = {"natural n$; | n$ := 0; " + repeat("write(n$); n$ := n$ + 1;", "n$ = 3"),
                                repeat("write(6);", "true")}},
      .places = {.numbers = {"i := 0; " + repeat("i := i + 8;", "i > @") + "write(i);"},
                 .booleans = {"i := 0; " + repeat("i := i + 1;", "@ or (i = 3)") + "write(i);",
                              "if q then " + repeat("write(1);", "@") + "endif"},
                 .statements = {"natural n$; | n$ := 0; " + repeat("n$ := n$ + 1; @", "n$ = 2"),
                                repeat("@", "p")}},
      .statementRules = {repeat("write(1);", "p")}};
  addEach(loop.forms, "repeat write(1); until true @", {"", "done", "done;"});
  addAll(loop.programs, {repeat("write(1);", "p") + "a := 1; write(a);", repeat("do write(1); done", "p"),
                         "repeat write(1); while q", repeat("if p then write(1);", "p") + "endif",
                         "write(1); until p", repeat(repeat("write(1);", "p"), "p")});
  for (const char* rounds : {"1", "2", "3", "300"}) {
    for (const char* condition : {"i = @", "i > @", "not (i < @)", "s", "(i = @) and p"}) {
      loop.runs.push_back(filled(
          "i := 0; " + repeat("i := i + 1; s := i = @; x := 65280;", condition) + "write(i);", rounds));
    }
  }
  loop.runs.push_back(
      "i := 0; x := 0; " +
      repeat("j := 0; " + repeat("j := j + 1; x := x * 2 + j;", "j = 3") + "i := i + 1;", "i = 4") +
      "write(x);");
  loop.runs.push_back(repeat("write(1);", "p") + repeat("write(2);", "p") + "write(3);");
  return loop;
}

ConstructSketches gotoConstruct(std::string_view form) {
  const auto jump = [&](std::string_view condition, std::string_view label = "l$") {
    return form.empty() ? fmt::format("if {} then goto {}; endif ", condition, label)
                        : fmt::format("goto {} if {}; ", label, condition);
  };
  const std::string again = "i := i + 1; write(i); ";
  ConstructSketches jumps{
      .things = {.statements = {"natural n$; | n$ := 0; l$: write(n$); n$ := n$ + 1; " + jump("n$ < 3"),
                                "l$:"}},
      .places = {.numbers = {"i := 0; l$: i := i + 8; " + jump("i < @") + "write(i);"},
                 .booleans = {"i := 0; l$: " + again + jump("@ and (i < 3)"),
                              "if q then l$: " + jump("@") + "endif"},
                 .statements = {"natural n$; | n$ := 0; l$: n$ := n$ + 1; @ " + jump("n$ < 2"),
                                "i := 0; l$: " + again + "if i < 3 then @ " + jump("p") + "endif"}},
      .statementRules = {"l$: write(1);", "| l$: | " + jump("q")},
      .forms = {"l$: write(1); if false then goto l$; endif", "l$: write(1); goto l$ if false;"}};
  addAll(jumps.programs, {"l$: l$: write(1);",
                          "l$: write(1); if p then l$: write(2); endif",
                          "while q do l$: done l$: write(1);",
                          "l$: m$: write(1);",
                          "write(1); l$:",
                          "l$ : write(1);",
                          "a: write(1);",
                          "p: write(1);",
                          "test: write(1);",
                          "l$: write(l$);",
                          "l$: l$ := 1;",
                          "l$: read(l$);",
                          "l$: if l$ then write(1); endif",
                          "l$: write(l$ = l$);",
                          "l$: L$: write(1);",
                          "1: write(1);",
                          "while: write(1);",
                          jump("q", "missing"),
                          jump("q", "a"),
                          jump("q", "1"),
                          "l$: " + jump("q", "L$"),
                          "l$: " + jump("q", "l$:")});
  jumps.programs.emplace_back("l$: | write(1);");
  // The assembler has its own uses for these names.
  for (const char* name : {"main", "eax", "loop", "byte", "label0", "label1", "L1", "printf"})
    jumps.runs.push_back(
        fmt::format("i := 0; {}: {} while q do write(0); done {}", name, again, jump("i < 2", name)));
  addEach(jumps.runs, "i := 0; @ write(9);",
          {"l$: " + again + jump("i < 2") + jump("i < 4"),
           "l$: write(0); m$: " + again + jump("i = 1") + jump("i < 4", "m$"),
           "l$: " + again + "while i < 3 do " + jump("p") + "done",
           "while q do l$: write(7); done " + again + jump("i < 3"),
           "if q then l$: write(7); else write(8); endif " + again + jump("i < 3"),
           "if p then write(7); else l$: write(8); endif " + again + jump("i < 3"),
           "l$: i := i + 1; " + jump("i < 300") + "write(i);"});
  return jumps;
}

}  // namespace whilec::grade
