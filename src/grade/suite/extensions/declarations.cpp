// The extensions that are declarations or types.
#include <fmt/format.h>

#include "grade/suite/extensions/construct.h"

namespace whilec::grade {

ConstructSketches constConstruct() {
  ConstructSketches constant{.things = {.numbers = {"const natural n$; | n$ := 6; | n$"},
                                        .booleans = {"const boolean n$; | n$ := true; | n$"},
                                        .statements = {"const natural n$; | n$ := 4; write(n$);"}},
                             .places = {.numbers = {"const natural n$; | n$ := @; write(n$);"},
                                        .booleans = {"const boolean n$; | n$ := @; write(n$);"}},
                             .declarationRules = {"const natural n$;", "const boolean n$;"}};
  for (const char* uses : {"write(1);", "@ write(n$); write(n$);", "@ @", "@ write(n$); @", "@ @ @",
                           "@ a := 1; a := 2; write(a);", "if p then @ else @ endif", "if p then @ endif @",
                           "@ if q then @ endif", "@ while q do @ done", "if q then @ elseif p then @ endif",
                           "if p then @ endif if q then @ endif", "while q do @ @ done",
                           "i := 0; while i < 3 do @ i := i + 1; done write(n$);", "@ n$ := n$;"}) {
    constant.programs.push_back("const natural n$; | " + filled(uses, "n$ := 1;"));
    constant.programs.push_back("const boolean n$; | " + filled(uses, "n$ := true;"));
  }
  addAll(constant.programs,
         {"const natural n$; const natural m$; | n$ := 1; m$ := 2; write(n$); write(m$);",
          "const natural n$; const natural m$; | n$ := 1; m$ := 2; n$ := 3;",
          "const natural n$; natural m$; | m$ := 1; m$ := 2; n$ := m$; m$ := n$; write(m$);",
          "natural m$; const natural n$; | m$ := 1; n$ := m$; m$ := 2; write(m$); write(n$);",
          "const natural n$; natural n$; | write(1);", "natural n$; const natural n$; | write(1);",
          "const natural n$; const boolean n$; | write(1);"});
  addEach(constant.runs, "const natural n$; | n$ := @; write(n$); write(n$ + 1);", edgeNumbers());
  return constant;
}

ConstructSketches initialiserConstruct() {
  ConstructSketches initialiser{
      .things = {.numbers = {"natural n$ = 2 * 3; | n$"},
                 .booleans = {"boolean n$ = true; | n$", "boolean n$ = 2 < 1; | n$"}},
      // The stock variables are declared later, so most things are refused here.
      .places = {.numbers = {"natural n$ = @; | write(n$);"}, .booleans = {"boolean n$ = @; | write(n$);"}},
      .declarationRules = {"natural n$ = 1 + 2;", "boolean n$ = true;"}};
  addAll(initialiser.programs,
         {"natural n$ = n$; | write(1);", "natural n$ = n$ + 1; | write(1);",
          "boolean n$ = not n$; | write(1);", "natural n$ = m$; natural m$ = 1; | write(1);",
          "natural m$ = 1; natural n$ = m$ + n$; | write(1);", "natural m$ = 1; boolean n$ = m$; | write(1);",
          "boolean m$ = true; natural n$ = m$; | write(1);", "natural n$ = 1 + true; | write(1);",
          "natural n$ = 1; natural n$ = 2; | write(1);", "natural n$; natural n$ = 2; | write(1);",
          "natural n$ = 1; boolean n$; | write(1);", "boolean n$ = true; boolean n$ = true; | write(1);",
          "natural n$ = 1; | n$ := true;", "boolean n$ = 1 = 1; | write(n$);", "natural n$=1; | write(n$);"});
  addEach(initialiser.runs, "natural n$ = @; | write(n$);", edgeNumbers());
  addAll(initialiser.runs,
         {"natural m$ = 3; natural n$ = 2 * m$; natural o$ = m$ + n$; | write(m$); write(n$); write(o$);",
          "natural z$ = 3; natural y$ = z$ + 1; natural x$ = y$ * z$; | write(x$);",
          "natural m$ = 3; boolean n$ = m$ > 2; boolean o$ = not n$; | write(n$); write(o$);",
          "natural m$ = 3; natural o$; natural n$ = m$; | m$ := 4; o$ := 5; write(m$); write(n$); write(o$);",
          ("boolean m$ = true; boolean n$ = false; boolean o$ = true; natural r$ = 4294967295; | "
           "write(m$); write(n$); write(o$); write(r$);"),
          "natural n$ = 0; | while n$ < 3 do n$ := n$ + 1; done write(n$);",
          "natural n$ = 1; | read(n$); write(n$);"});
  return initialiser;
}

ConstructSketches arrayConstruct() {
  ConstructSketches array{
      .things = {.numbers = {"row[1]", "row[c - 2]"},
                 .statements = {"wide[a] := 44; write(wide[a]);", "read(wide[b]); write(wide[b]);"}},
      .places = {.numbers = {"wide[@] := 44; write(wide[@]);", "wide[4] := @; write(wide[4]);",
                             "read(wide[@]); write(wide[@]);",
                             "x := 0; while x < 32 do wide[x] := 90 - x; x := x + 1; done write(wide[@]);",
                             "wide[@] := 44;", "read(wide[@]);"}},
      .declarationRules = {"natural array n$[4];"},
      .statementRules = {"row[1] := 2;", "read(row[1]);", "a := row[b - 2];"}};
  addAll(array.programs, {"write(row);",
                          "x := row;",
                          "row := 1;",
                          "row := row;",
                          "read(row);",
                          "write(row + 1);",
                          "write(row = row);",
                          "write(a[0]);",
                          "a[0] := 1;",
                          "read(a[0]);",
                          "p[0] := true;",
                          "write(missing[0]);",
                          "missing[0] := 1;",
                          "read(missing[0]);",
                          "write(row[row]);",
                          "write(row[0][0]);",
                          "write(row[0, 1]);",
                          "write(row(0));",
                          "write((row)[0]);",
                          "write(row [ 0 ]);",
                          "boolean array n$[3]; | write(1);",
                          "natural array n$[0]; | write(1);",
                          "natural array n$[1]; natural n$; | write(1);",
                          "natural n$; natural array n$[1]; | write(1);",
                          "natural array n$[1]; natural array n$[2]; | write(1);"});
  addEach(array.runs,
          "wide[2] := 7; wide[0] := 7; wide[1] := @; write(wide[0]); write(wide[1]); write(wide[2]);",
          edgeNumbers());
  // Every element of two arrays, and the variables round them, must keep a value of its own.
  addEach(array.runs,
          "natural u$; natural array m$[@]; boolean v$; natural array n$[@]; natural w$; | u$ := 1; v$ := "
          "true; w$ := 3; "
          "i := 0; while i < @ do m$[i] := 4000000000 + i; n$[i] := 70000 * i; i := i + 1; done "
          "i := 0; x := 0; while i < @ do x := x * 3 + m$[i] + n$[i]; i := i + 1; done "
          "write(x); write(u$); write(v$); write(w$);",
          {"1", "2", "5", "010", "64", "300"});
  addEach(array.runs, "natural array n$[70000]; | n$[0] := 1; n$[@] := 2; write(n$[0]); write(n$[@]);",
          {"64", "128", "256", "16384", "32768", "65536", "69999"});
  addAll(array.runs,
         {"write(row[0]); write(row[1]); write(row[2]);", "write(row[0] + row[1] * row[2]);",
          "write(row[2] - row[0]);", "row[0] := 2; write(row[row[0]]);",
          "row[0] := 1; row[row[0]] := row[2] + a; write(row[1]);",
          "wide[a * b] := b * c + 1; write(wide[21]);", "row[1] := row[1] + row[1]; write(row[1]);",
          "read(row[1]); write(row[0]); write(row[1]); write(row[2]);",
          "wide[0] := 5; write(row[0]); write(wide[0]);"});
  return array;
}

ConstructSketches stringConstruct() {
  ConstructSketches text{.things = {.numbers = {"length(\"abc\")", "length(line + \"!\" * 2)"},
                                    .statements = {"tail := line + line; write(length(tail));"}},
                         .places = {.numbers = {"write(length(line * @));"}},
                         .declarationRules = {"string n$;"},
                         .statementRules = {"a := length(line);", "line := \"ab\" + line;"}};
  const Texts literals{"",
                       " ",
                       "a",
                       "ab",
                       "two words",
                       "  ",
                       "12",
                       "while",
                       "a;b",
                       "(",
                       "'",
                       "`",
                       "%d",
                       "\\",
                       "\\n",
                       "# no comment",
                       "#a#",
                       "$?[]{}:|",
                       "\t",
                       "a\nb",
                       repeated("n", 127),
                       repeated("n", 256),
                       repeated("n", 700)};
  for (const std::string& literal : literals)
    text.programs.push_back(fmt::format("write(length(\"{}\"));", literal));
  addEach(text.programs, "write(length(@));",
          {"1",
           "a",
           "p",
           "missing",
           "",
           "line, line",
           "length(line)",
           "line + 1",
           "1 + line",
           "line + p",
           "line * line",
           "line * p",
           "\"a\" \"b\"",
           "\"a\" + \"b\"",
           "\"a\"+\"\"+\"bc\"",
           "(line)",
           "line + line * 2",
           "line * 2 + line",
           "(line + line) * 2",
           "line * 2 * 3",
           "line * 2 + 3",
           "'a'",
           "\"open"});
  addAll(text.programs,
         {"x := line;", "x := \"1\";", "s := \"\";", "line := 1;", "line := true;", "tail := length(line);",
          "x := line + line;", "x := line * 2;", "if line then write(1); endif", "length(line) := 1;",
          "\"a\" := line;", "string n$; string n$; | write(1);", "natural n$; string n$; | write(1);",
          "string n$; boolean n$; | write(1);"});
  addEach(text.runs, "write(length(\"abc\" * @));", edgeNumbers());
  addAll(text.runs,
         {"tail := line; line := \"x\"; write(length(tail)); write(length(line));",
          "tail := line * 20000; write(length(tail)); write(length(line)); write(a);",
          "tail := \"\"; i := 0; while i < 300 do tail := tail + line; i := i + 1; done write(length(tail));",
          "if q then tail := \"a\"; else tail := \"bc\"; endif write(length(tail));",
          "write(length(line) + length(\"ab\") * length(line));", "write(length(\"\" * 5));"});
  return text;
}

ConstructSketches timeConstruct(CompilerStage stage) {
  ConstructSketches time{.things = {.numbers = {"hour(17:45)", "minute(10:21)", "hour(noon)"},
                                    .statements = {"late := noon; write(minute(late));"}},
                         .declarationRules = {"time n$;"},
                         .statementRules = {"a := hour(noon);", "a := minute(11:22);", "noon := 11:22;"}};
  for (const char* part : {"hour", "minute"}) {
    for (const char* operand : {"1", "1234", "a", "p", "missing", "", "noon, noon", "hour(noon)",
                                "minute(noon)", "(noon)", "(10:30)"})
      time.programs.push_back(fmt::format("write({}({}));", part, operand));
  }
  addAll(time.programs, {"x := noon;", "x := 10:30;", "s := 10:30;", "noon := 1;", "noon := true;",
                         "late := hour(noon);", "if noon then write(1); endif", "hour(noon) := 1;",
                         "10:30 := noon;", "time n$; time n$; | write(1);",
                         "natural n$; time n$; | write(1);", "time n$; boolean n$; | write(1);"});
  // Which stage refuses these depends on the other tokens that a lexer has.
  if (stage >= CompilerStage::Check) {
    addEach(time.programs, "late := @;",
            {"24:00", "25:10", "29:59", "30:00", "99:99", "12:60", "00:99", "9:30", "09:5", "009:30",
             "09:300", "10 : 30", "10: 30", "10:30:15", ":30", "10:", "10.30"});
  }
  for (int hour = 0; hour < 24; ++hour) {
    for (const int minute : {hour, 59 - hour})
      time.runs.push_back(
          fmt::format("write(hour({0:02}:{1:02})); write(minute({0:02}:{1:02}));", hour, minute));
  }
  addEach(
      time.runs,
      "late := @; write(hour(late)); write(minute(late)); write(hour(noon)); write(minute(noon)); write(a);",
      {"00:00", "00:59", "04:15", "04:16", "08:09", "23:00", "23:59"});
  addAll(time.runs, {"late := noon; noon := 01:02; write(hour(late)); write(minute(noon));",
                     "write(hour(noon) * 60 + minute(noon));",
                     "x := 4294967295; write(hour(noon)); x := 4294967295; write(minute(noon));",
                     "write(minute(noon) + 4294901760); write(hour(noon) + 4294901760);",
                     "if q then late := 01:02; else late := 03:04; endif write(minute(late));"});
  return time;
}

}  // namespace whilec::grade
