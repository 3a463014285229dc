"""While's extensions: what each means, what it refuses, and that it is absent unless it is asked for."""

import json

from harness import CONFIGURATIONS, CommandTest, execute, run, whilec

# The option, the declarations, the statements, and the words that are printed. The input is "7 3".
MEANINGS = (
    ("ternary", "integer z;", "write((z = 0 ? 1 : 1 div z)); write((false ? true : z = 1));", "1 false"),
    ("ternary=open", "", "write(false ? 1 : true ? 2 : 3); write(true or false ? 4 : 5 + 1);", "2 4"),
    ("for", "integer i; integer n;", "n := 4; for i := 2 to n do write(i); n := 3; done write(i);", "2 3 4"),
    ("for", "integer i;", "for i := 2147483647 to 2147483648 do write(i); done", "2147483647 2147483648"),
    ("for=exclusive", "integer i;",
     "for i := 1 to 3 do write(i); done for i := 1 to 1 do write(0); done", "1 2"),
    ("repeat", "integer i;", "repeat i := i + 1; until i > 2 repeat write(i); until true", "3"),
    ("repeat=done", "", "repeat write(1); until true done", "1"),
    ("repeat=done-semicolon", "", "repeat write(1); until true done;", "1"),
    ("increment", "integer x;", "write(x--); write(x++); write(x + x++ * 10 + x);", "0 4294967295 1"),
    ("increment=new", "integer x;", "x := 65535; write(x++); write(x--);", "65536 65535"),
    ("power", "integer x; integer y;",
     "read(x); read(y); write(x ** y); write(2 ** 3 ** 2); write(0 ** 0); write(2 * x ** 2); write(y ** 21);",
     "343 512 1 98 1870418611"),
    ("shift-left,shift-right", "integer x;",
     "read(x); write(1 << x + 1); write(x << x * 5); write(4294967295 >> 31);"
     "write(x >> 32); write(1 < 1 << 1);",
     "256 0 1 0 true"),
    ("goto", "integer i;",
     "goto inside; while i < 3 do write(9); inside: i := i + 2; done goto out; write(8); out: write(i);",
     "9 4"),
    ("goto=if", "integer i;", "top: i := i + 1; goto top if i < 5; write(i);", "5"),
    ("const", "const integer c; integer i;", "while i < 2 do read(c); write(c); i := i + 1; done", "7 3"),
    ("initialiser", "integer a = 2; integer b = a * 3; boolean c = b = 6;", "write(b); write(c);", "6 true"),
    ("array", "integer array a[8]; integer array b[1];",
     "read(a[0]); read(a[a[0]]); b[0] := a[7] + a[1]; write(b[0]);", "3"),
    ("array,increment", "integer array a[3]; integer i;",
     "a[i++] := i++ + 10; write(a[0]); write(i);", "11 2"),
    ("string", "string s;",
     'write(length(s)); s := "# é\n"; write(length((s + "a") * 715827883));', "0 2"),
    ("time", "time t;", "write(hour(t)); t := 23:59; write(hour(t)); write(minute(09:05));", "0 23 5"),
)

# The option, the declarations, the statements, the first stage that refuses them, and the message's name.
REFUSALS = (
    ("ternary", "", "write(true ? 1 : 2);", "parse", None),
    ("ternary", "", "write((1 ? 1 : 2));", "check", "condition-type"),
    ("ternary", "", "write((true ? 1 : false));", "check", "operand-type"),
    ("for", "boolean b;", "for b := 1 to 2 do skip; done", "check", "operand-type"),
    ("for", "integer i;", "for i := 1 to 2 do done", "parse", "empty-block"),
    ("for", "integer to;", "skip;", "parse", None),
    ("repeat", "", "repeat skip; until 1", "check", "condition-type"),
    ("repeat=done", "", "repeat skip; until true", "parse", None),
    ("increment", "boolean b;", "write(b++);", "check", "operand-type"),
    ("increment", "", "write(1++);", "parse", None),
    ("power", "", "write(2 ** true);", "check", "operand-type"),
    ("shift-left", "", "write(1 >> 1);", "parse", None),
    ("goto", "", "goto nowhere;", "check", "undefined-label"),
    ("goto", "integer x;", "x: skip;", "check", "declared-twice"),
    ("goto", "", "here: here: skip;", "check", "declared-twice"),
    ("goto", "integer x;", "goto x;", "check", "not-a-label"),
    ("goto", "", "here: write(here);", "check", "label-as-variable"),
    ("const", "const integer c;", "c := 1; read(c);", "check", "constant-changed"),
    ("const,initialiser,increment", "const integer c = 1;", "write(c++);", "check", "constant-changed"),
    ("initialiser", "integer a = a + 1;", "skip;", "check", "undeclared-name"),
    ("initialiser", "integer a = true;", "skip;", "check", "assignment-type"),
    ("array", "integer array a[0];", "skip;", "check", "array-size"),
    ("array", "integer array a[268435456]; integer array b[1];", "skip;", "check", "array-size"),
    ("array", "integer array a[4294967297];", "skip;", "check", "array-size"),
    ("array", "boolean array a[2];", "skip;", "parse", None),
    ("array", "integer array a[2];", "write(a[a]);", "check", "whole-array"),
    ("array", "integer array a[2];", "read(a);", "check", "whole-array"),
    ("array", "integer a;", "a[0] := 1;", "check", "not-an-array"),
    ("string", "string s;", "write(s);", "check", "operand-type"),
    ("string", "string s;", "write(s = s);", "check", "operand-type"),
    ("string", "string s;", "s := 2 * s;", "check", "operand-type"),
    ("string", "string s;", 's := "open;', "lex", None),
    ("time", "time t;", "read(t);", "check", "operand-type"),
    ("time", "time t;", "t := 24:00;", "lex", None),
    ("time", "", "write(hour(5));", "check", "operand-type"),
)


class ExtensionsTest(CommandTest):
    def source(self, declarations, statements):
        return self.write("p.while", f"program p {declarations}\nbegin\n{statements}\nend\n")

    def test_meanings(self):
        for names, declarations, statements, printed in MEANINGS:
            source = self.source(declarations, statements)
            options = ("--dialect", "integer", "--with", names)
            with self.subTest(names=names, statements=statements):
                results = [whilec("run", "--interpret", *options, source, input="7 3")]
                for target, level in CONFIGURATIONS:
                    program = self.build(source, *options, "--verify", "--target", target, level)
                    results.append(execute(program, input="7 3"))
                self.assertEqual([self.succeeds(result).split() for result in results], [printed.split()] * 5)
                self.fails(whilec("check", "--dialect", "integer", source), 1)

    def test_refusals(self):
        stages = ("lex", "parse", "check")
        for names, declarations, statements, stage, name in REFUSALS:
            options = ("--dialect", "integer", "--with", names, "--diagnostics", "json")
            source = self.source(declarations, statements)
            with self.subTest(names=names, text=declarations + statements):
                results = [whilec(mode, *options, source) for mode in stages]
                self.assertEqual([result.returncode for result in results],
                                 [int(index >= stages.index(stage)) for index in range(3)])
                if name:
                    messages = map(json.loads, results[2].stderr.splitlines())
                    self.assertEqual([message["name"] for message in messages], [name])

    def test_their_words_are_names_while_they_are_off(self):
        words = "for to repeat until goto const array string length time hour minute".split()
        source = self.source("".join(f"natural {word};" for word in words),
                             "".join(f"{word} := 1; write({word});" for word in words))
        self.assertEqual(self.succeeds(whilec("run", source)), "1\n" * len(words))

    def test_a_position_past_the_end_is_named_under_the_courses_library_too(self):
        source = self.source("natural array row[5]; natural i;", "read(i); write(i);\nrow[i] := 1;")
        self.succeeds(whilec("runtime", "-o", self.folder / "io.c"))
        for level in ("-O0", "-O2"):
            self.write("p.asm", self.succeeds(whilec("--with", "array", level, source)))
            for command in ("nasm -felf p.asm", "gcc -m32 p.o io.c"):
                result = run(*command.split(), cwd=self.folder)
                self.assertEqual((result.returncode, result.stderr), (0, ""))
            for program in (self.folder / "a.out", self.build(source, "--with", "array", level)):
                result = execute(program, input="4000000000")
                self.fails(result, 3, "p.while:4:", "position 4000000000", "'row'", "size is 5")
                self.assertEqual(result.stdout, "4000000000\n")

    def test_every_kind_of_output(self):
        source = self.source(
            'const natural c = 2; natural array a[3]; string s = "x"; time t; natural i;',
            "for i := 0 to c do a[i] := (i > 0 ? i ** c << 1 : length(s * 2) >> hour(t)); done\n"
            "top: repeat write(a[i-- - 1]); until i < 2 if i > 0 then goto top; endif")
        for kind in ("asm", "listing", "ir", "cfg", "html", "obj"):
            self.assertTrue(self.build(source, "--with", "all", "-g", "--emit", kind).stat().st_size, kind)
        self.assertEqual(self.succeeds(whilec("run", "--with", "all", source)), "8\n2\n2\n")
        rules = self.succeeds(whilec("parse", "--with", "all", source))
        self.assertIn("ciklus -> FOR azonosito ERTEKADAS kifejezes TO kifejezes CIKLUS utasitasok", rules)
        self.assertIn('szoveg: "x"\n', self.succeeds(whilec("lex", "--with", "all", source)))

    def test_chains_to_the_right_have_a_limit(self):
        for names, link in (("power", "1 ** "), ("ternary=open", "false ? 0 : ")):
            longest = self.source("", f"write({link * 1000}1);")
            self.assertEqual(self.succeeds(whilec("run", "--with", names, longest)), "1\n")
            self.fails(whilec("check", "--with", names, self.source("", f"write({link * 50_000}1);")), 1,
                       "the limit is 1000")
