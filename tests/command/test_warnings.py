"""Slips of logic get their warning, and the sound programs that look most like them get none.

A case is the body of a program, with "|" for a line end. A line that ends in "!name" must get that warning,
and no other line may get any.
"""

import re

from diagnosing import diagnose
from harness import ROOT, CommandTest, whilec

WHILE = """
if x > 69 then skip; | elseif x > 84 then !ruled-out | skip; endif
if x > 84 then skip; elseif x > 69 then skip; else skip; endif
if x = 1 then skip; elseif x = 2 then skip; | elseif 1 = x then !ruled-out | skip; endif
if x > 9 and x < 100 then skip; | elseif x > 20 and x < 30 and b then !ruled-out | skip; endif
if x > 9 and b then skip; elseif x > 20 then skip; endif
if x mod 3 = 0 then skip; elseif x mod 5 = 0 then skip; | elseif x mod 15 = 0 then !ruled-out | skip; endif
if x mod 15 = 0 then skip; elseif x mod 5 = 0 then skip; elseif x mod 3 = 0 then skip; endif
if x mod 4 = 0 then skip; | elseif x mod 400 = 0 then !ruled-out | skip; endif
if x > y then skip; | elseif y < x then !ruled-out | skip; endif
if x > y then skip; elseif x < y then skip; elseif x = y then skip; endif
if x > 5 then skip; | elseif x < 6 then !ruled-out | skip; else skip; endif
if x > 5 then skip; elseif x < 6 then skip; endif
if x > 10 then | if x < 5 then !ruled-out | skip; endif endif
if x > 10 then x := x - 10; if x < 5 then skip; endif endif
if x > 10 then while b do if x < 5 then skip; endif read(x); read(b); done endif
if x > 10 then skip; endif if x > 20 then skip; endif
if b then skip; | elseif b and x > 1 then !ruled-out | skip; endif
x := y; | y := x; !failed-swap
while y > 0 do x := y; | y := x mod y; !failed-swap | done
z := x; x := y; y := z;
z := x; x := (z + y div z) div 2;
if b then x := y; endif y := x;
x := y; while b do y := x; x := y + 1; read(b); done
write(x = 1 and y = 2 or z = 3);
write(x = 1 or y = 2 and z = 3); !and-or-mix
while x < 9 do | x := 0; !reset-in-loop | if b then write(1); endif x := x + 1; done
"""

EXTENDED_WHILE = """
while x < 9 do write(x++); done
while x++ < 9 do skip; done
while x < 9 do !endless-loop | write(y++); done
while x > 9 do !wrong-direction | write(x++); done
x := 0; write(x++); while x > 0 do read(x); done
if x > 3 and x-- > 0 then if x < 4 then skip; endif endif
read(a[0]); a[1] := 1;
read(x); a[x] := 1; x := 2;
while a[0] < 9 do a[x] := a[x] + 1; done
while a[0] < 9 do !endless-loop | x := a[x]; done
a[x] := a[y]; | a[y] := a[x]; !failed-swap
a[x] := a[y]; a[y] := a[z];
for x := 1 to y do skip; done
for x := 1 to 9 do write(y); done while x > 1 do read(x); done
for x := 9 to 1 do !loop-never-runs | skip; done
for x := 1 to 9 do | y := 0; !reset-in-loop | y := y + x; done
x := 9; repeat x := x + 1; until x > 5
repeat write(x); | until x > 5 !endless-loop
repeat | x := 0; !reset-in-loop | x := x + 1; until x > 5
repeat read(x); until false | write(x); !unreachable
goto on; | skip; !unreachable | on:
again: if x > 5 then goto out; endif x := x + 1; goto again; out:
again: | if x > 5 then !endless-loop | goto out; endif goto again; out:
x := y; again: y := x; x := x + 1; if x < 9 then goto again; endif
x := 0; if b then goto inside; endif while x > 0 do inside: read(x); done
"""

BASIC = """
if x > 69 | goto 70 | if x > 84 !ruled-out | goto 80 | print 1 | goto 90 | print 4 | print 5 | print 0
if x <= 69 | goto 50 | print 4 | goto 80 | if x <= 84 !ruled-out | goto 80 | print 5 | print 0
if x < 0 | goto 50 | if x >= 0 | goto 60 | print 1 | print 2
if x > 5 | goto 50 | if x > 4 && x < 5 | print 1 | print 2
if x > 69 | print 4 | if x > 84 | print 5
if x > 69 | goto y | if x > 84 | print 5
let x = y | let y = x !failed-swap
let u = v = x + 1 !unused-value | print v
if x > y | let x = y | let y = x
let x = 1 !reset-in-loop | print x | let x = x + 1 | if x <= y | goto 10
let x = 1 !reset-in-loop | if x > y | goto 60 | let x = x + 1 | goto 10 | print 0
let x = 1 !reset-in-loop | let x = x + 1 | if x < 5 | goto 10 | let y = y + 1 | if y < 5 | goto 10
let x = 1 | print x | let x = x + 1 | if x <= y | goto 20
let x = 0 | read y | if y < 0 | let x = x + 1 | if x > 0 | goto 10
print x * 10.000 !thousands-point
print x * 3.141 + 0.500 + 1.5 + 1234.500
"""

SUM = "MENTRE y < z <! | LEGGI -> r | Intero v | LEGGI -> v | x <- + x v | y <- + y 1 | !> | "
PSEUDO = f"""
SE r > 5.5 <! | !> ALTRIMENTI <! | SE r >= 8 <! !ruled-out | STAMPA <- 1 | !> | !>
SE r > 5 <! | !> ALTRIMENTI <! | SE r > 4 AND r < 5 <! | STAMPA <- 1 | !> | !>
x <- y | y <- x !failed-swap
x <- r | r <- x
{SUM} STAMPA <- / x z !whole-division
{SUM} STAMPA <- / x y !whole-division
{SUM} Intero m | m <- / x z !whole-division | STAMPA <- m
{SUM} STAMPA <- / x z | STAMPA <- % x z
{SUM} STAMPA <- / * 1.0 x z
{SUM} STAMPA <- / x 60
STAMPA <- / + + x y z 3 !whole-division
x <- + y z | STAMPA <- / x 2 !whole-division
STAMPA <- / x y
MENTRE x < y <! | z <- / + x y 2 | STAMPA <- z | x <- + z 1 | !>
x <- 2.500 !thousands-point
r <- * r 1.609
SE % x 4 = 0 AND % x 100 != 0 OR % x 400 = 0 <! | !>
SE x = 0 OR y = 0 AND z = 0 <! !and-or-mix | !>
"""

READS = "read(x); read(y); read(z); read(b); write(x + y = z = b);"
WRITES = ["write(x + y = z = b);", "end"]


class WarningsTest(CommandTest):
    def check(self, cases, extension, heading, ending, *options):
        bodies = [case.split(" | ") for case in cases.strip().split("\n")]
        if extension == ".bas":
            bodies = [[f"{number}0 {line}" for number, line in enumerate(body, 1)] for body in bodies]
        programs = [[*heading, *body, *ending] for body in bodies]
        texts = ["".join(re.sub(r" !\w[\w-]+$", "", line) + "\n" for line in lines) for lines in programs]
        for lines, text, found in zip(programs, texts, diagnose(self.folder, texts, extension, *options)):
            wanted = [(number, name) for number, line in enumerate(lines, 1)
                      for name in re.findall(r" !(\w[\w-]+)$", line)]
            with self.subTest(text=text):
                self.assertEqual([(each["line"], each["name"]) for each in found], wanted)

    def test_while(self):
        heading = ["program p natural x; natural y; natural z; boolean b; begin", READS]
        self.check(WHILE, ".while", heading, WRITES)

    def test_extensions(self):
        heading = ["program p natural x; natural y; natural z; boolean b; natural array a[9];",
                   "begin read(a[0]); write(a[0]);", READS]
        self.check(EXTENDED_WHILE, ".while", heading, WRITES, "--with", "all")

    def test_basic(self):
        self.check(BASIC, ".bas", ["1 read x", "2 read y", "3 print x + y"], [])

    def test_pseudo(self):
        heading = [line for kind, name in zip(["Intero"] * 3 + ["Reale"], "xyzr")
                   for line in (f"{kind} {name}", f"LEGGI -> {name}", f"STAMPA <- {name}")]
        self.check(PSEUDO, ".pseudo", heading, [])

    def test_examples_have_none(self):
        examples = [path for path in (ROOT / "examples").iterdir() if path.suffix not in (".in", ".out")]
        self.assertEqual(whilec("check", *examples).stderr, "")
