"""Long programs compile and run in bounded memory; too deep or too large ones get a short error."""

import resource

from harness import LEVELS, CommandTest, whilec

MEMORY = 2 << 30
MILLION = 1_000_000
MANY = 100_000


def lines(template, count):
    return "".join(template.format(n=n, next=n + 1) + "\n" for n in range(count))


def basic(*instructions):
    return "".join(f"{number} {text}\n" for number, text in enumerate(instructions, 1))


class LengthTest(CommandTest):
    def check(self, name, text, typed, expected):
        source = self.write(name, text)
        for level in LEVELS:
            with self.subTest(name=name, level=level):
                result = whilec("run", source, level, input=str(typed), memory=MEMORY)
                self.assertEqual(self.succeeds(result).strip(), str(expected))

    def test_million_term_sum(self):
        terms = " + ".join(["x"] * MILLION)
        self.check("sum.while", f"program p natural x; begin read(x); write({terms}); end", 3, 3 * MILLION)
        self.check("sum.bas", basic("read x", f"print {terms}"), 3, 3 * MILLION)

    def test_many_elseif_arms(self):
        arms = lines("elseif x = {next} then write({n});", MANY)
        self.check("arms.while", f"program p natural x; begin read(x); if x = 0 then skip; {arms} endif end",
                   MANY - 5, MANY - 6)

    def test_many_variables_each_set_under_its_own_if(self):
        expected = sum(range(1, 60_001))
        self.check("variables.while",
                   "program p natural x; natural sum;" + lines("natural v{n};", MANY) + "begin read(x);"
                   + lines("if x > {n} then v{n} := {next}; endif", MANY)
                   + lines("sum := sum + v{n};", MANY) + "write(sum); end", 60_000, expected)
        self.check("variables.pseudo",
                   "Intero x\nIntero sum\nLEGGI -> x\n" + lines("Intero v{n}", MANY)
                   + lines("SE x > {n} <!\nv{n} <- {next}\n!>", MANY)
                   + lines("sum <- + sum v{n}", MANY) + "STAMPA <- sum", 60_000, expected)

    def test_nested_loops(self):
        depth = 900
        self.check("loops.while",
                   "program p natural x; natural rounds;" + lines("natural i{n};", depth) + "begin read(x);"
                   + lines("i{n} := 0; while i{n} < x do i{n} := i{n} + 1; rounds := rounds + 1;", depth)
                   + "done " * depth + "write(rounds); end", 1, depth)
        self.check("loops.pseudo",
                   "Intero x\nIntero rounds\nLEGGI -> x\n"
                   + lines("Intero i{n}\nMENTRE i{n} < x <!\ni{n} <- + i{n} 1\nrounds <- + rounds 1", depth)
                   + "!>\n" * depth + "STAMPA <- rounds", 1, depth)

    def test_chain_of_gotos(self):
        last = MANY + 3
        backwards = (f"goto {number - 1}" for number in range(5, last + 2))
        self.check("chain.bas", basic("read x", f"goto {last + 1}", f"goto {last + 2}", "goto 3", *backwards,
                                      "print x"), 7, 7)


# Each makes a program with that many levels of one kind of nesting. It prints 1 if the number is even.
NESTINGS = {
    "brackets.while": lambda n: f"program p begin write({'(' * n}1{')' * n}); end",
    "not.while": lambda n: f"program p begin if {'not ' * n}true then write(1); endif end",
    "blocks.while": lambda n: f"program p begin {'if true then ' * n}write(1);{' endif' * n} end",
    "brackets.bas": lambda n: f"1 print {'(' * n}1{')' * n}",
    "minus.bas": lambda n: f"1 print {'-' * n}1",
    "not.bas": lambda n: f"1 print {'!' * n}1",
    "prefix.pseudo": lambda n: f"STAMPA <- {'* ' * n}{'1 ' * n}1",
    "blocks.pseudo": lambda n: "SE 1 = 1 <!\n" * n + "STAMPA <- 1\n" + "!>\n" * n,
}


class LimitTest(CommandTest):
    def check_refused(self, result, limit):
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, limit)
        self.assertLess(len(result.stderr), 1000)

    def test_deep_nesting_fits_even_a_small_stack(self):
        def shrink_stack():
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 17, resource.getrlimit(resource.RLIMIT_STACK)[1]))

        for name, nest in NESTINGS.items():
            with self.subTest(name=name):
                result = whilec("run", self.write(name, nest(998)), preexec_fn=shrink_stack)
                self.assertEqual(self.succeeds(result).strip(), "1")

    def test_too_deep(self):
        for name, nest in NESTINGS.items():
            for depth in (1002, MILLION):
                with self.subTest(name=name, depth=depth):
                    self.check_refused(whilec(self.write(name, nest(depth)), memory=MEMORY), "1,?000")

    def test_too_large(self):
        source = self.write("large.while", "program p begin skip; end".ljust((64 << 20) + 1))
        self.check_refused(whilec(source, memory=MEMORY), "64 MiB")
        self.check_refused(whilec("/dev/zero", memory=MEMORY), "64 MiB")

    def test_largest_source(self):
        source = self.write("large.while", "program p begin write(1); end".ljust(64 << 20))
        self.assertEqual(self.succeeds(whilec("run", source, memory=MEMORY)), "1\n")

    def test_out_of_memory(self):
        source = self.write("sum.while", f"program p natural x; begin read(x); write({'x+' * MILLION}x); end")
        self.check_refused(whilec(source, memory=40 << 20), "out of memory")
