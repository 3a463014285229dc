"""Whole Pseudo programs: the rules for types, strings, and the runtime's numbers on both targets."""

import itertools
import math
import operator
import random
import struct

from harness import CONFIGURATIONS, LEVELS, TARGETS, CommandTest, execute, run, whilec

INTEGER, REAL, CHARACTER, STRING = TYPES = ("Intero", "Reale", "Carattere", "Stringa")
NUMBERS = TYPES[:3]
TEXTS = TYPES[2:]
RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq,
             "!=": operator.ne}
REAL_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
                  "%": math.fmod}
SAMPLES = {INTEGER: (-2**31, -1, 2, 353), REAL: (-7.5, 2.0, 1e10), CHARACTER: (97, 120),
           STRING: ("", "a", "banana")}
MEMORY = 128 << 20
# Stands between a program and its runtime, and reports how many bytes it was asked to copy.
COPY_COUNTER = """
    #include <stdio.h>
    static size_t copied;
    #define COUNT(name, parameters, arguments) \\
      char* __real_##name parameters;          \\
      char* __wrap_##name parameters { copied += n; return __real_##name arguments; }
    COUNT(whilec_assign_string, (void* b, char* s, size_t n), (b, s, n))
    COUNT(whilec_append_string, (void* b, char* d, size_t l, char* s, size_t n), (b, d, l, s, n))
    COUNT(whilec_prepend_string, (void* b, char* d, size_t l, char* s, size_t n), (b, d, l, s, n))
    __attribute__((destructor)) static void report(void) { fprintf(stderr, "%zu", copied); }
"""


def wrap(number, kind):
    half = 128 if kind == CHARACTER else 2**31
    return (number + half) % (2 * half) - half


def shown(value, kind):
    if kind == CHARACTER:
        return bytes([value % 256]).decode(errors="surrogateescape") if value else ""
    return "%.15g" % (value or 0) if kind == REAL else str(value)


def literal(value, kind):
    return {INTEGER: "{}", REAL: "{:.1f}", CHARACTER: "'{:c}'", STRING: '"{}"'}[kind].format(value)


def assigned(target, value, kind):
    """What a variable holds after an assignment, or None if the types do not go together."""
    if STRING in (target, kind):
        return shown(value, kind) if target == STRING and kind in TEXTS else None
    if target == REAL:
        return float(value)
    return wrap(int(value) if abs(value) < 2**31 else -2**31, target)


def applied(sign, left, left_kind, right, right_kind):
    """An operator's result and its type, or None."""
    kinds = (left_kind, right_kind)
    if STRING not in kinds:
        if REAL in kinds:
            return REAL_OPERATORS[sign](left, right), REAL
        quotient = math.trunc(left / right)
        exact = {"+": left + right, "-": left - right, "*": left * right, "/": quotient,
                 "%": left - quotient * right}
        kind = left_kind if left_kind == right_kind else INTEGER
        return wrap(exact[sign], kind), kind
    if sign == "+" and set(kinds) <= set(TEXTS):
        return shown(left, left_kind) + shown(right, right_kind), STRING
    if sign == "%" and left_kind == STRING and right_kind in TEXTS:
        return int(shown(right, right_kind) in left), INTEGER
    if sign in "+%" or kinds != (STRING, INTEGER):
        return None
    if sign == "*":
        return (ord(left[right]) if 0 <= right < len(left) else 0), CHARACTER
    count = min(max(right, 0), len(left))
    return (left[count:] if sign == "/" else left[:len(left) - count]), STRING


def pairings():
    """For every pair of types, each use of two values: its lines, and their output or None if wrong."""
    for left_kind, right_kind in itertools.product(TYPES, TYPES):
        for left, right in itertools.product(SAMPLES[left_kind], SAMPLES[right_kind]):
            first, second = f"x{left_kind}", f"y{right_kind}"
            start = f"{first} <- {literal(left, left_kind)}\n{second} <- {literal(right, right_kind)}\n"
            held = assigned(left_kind, right, right_kind)
            uses = {"<-": (f"{first} <- {second}\nSTAMPA <- {first}",
                           None if held is None else shown(held, left_kind))}
            for sign, holds in RELATIONS.items():
                comparable = (left_kind in NUMBERS) == (right_kind in NUMBERS)
                tests = (f"SE {first} {sign} {other} <!\nSTAMPA <- 1\n!>"
                         for other in (second, literal(right, right_kind)))
                uses[sign] = ("\n".join(tests), "11" * holds(left, right) if comparable else None)
            for sign in "+-*/%":
                value = f"{sign} {first} {second}"
                result = applied(sign, left, left_kind, right, right_kind)
                if result is None:
                    uses[sign] = (f"STAMPA <- {value}", None)
                    continue
                # A further step tells an Intero from a Reale, and a Carattere from a Stringa.
                further = applied("/", *result, 3, INTEGER)
                uses[sign] = (f"STAMPA <- {value}\nSTAMPA <- / {value} 3", shown(*result) + shown(*further))
            for sign, (lines, printed) in uses.items():
                yield (left_kind, sign, right_kind), start + lines + "\n", printed


class PseudoTest(CommandTest):
    DECLARATIONS = "".join(f"{kind} x{kind}\n{kind} y{kind}\n" for kind in TYPES)

    def same_items(self, found, expected):
        for number, pair in enumerate(itertools.zip_longest(found, expected)):
            self.assertEqual(*pair, f"item {number + 1} of the output")

    def prints(self, text, expected, input=""):
        source = self.write("test.pseudo", text)
        for target, level in CONFIGURATIONS:
            with self.subTest(target=target, level=level):
                result = execute(self.build(source, "--target", target, level), input=input)
                self.same_items(self.succeeds(result).split("\n"), expected.split("\n"))

    def run_limited(self, text, level="-O2"):
        return run(self.build(self.write("test.pseudo", text), level), memory=MEMORY)

    def test_every_pair_of_types_gives_its_result(self):
        valid = [(lines, printed) for _, lines, printed in pairings() if printed is not None]
        self.prints(self.DECLARATIONS + "".join(lines + 'STAMPA <- "\\n"\n' for lines, _ in valid),
                    "".join(printed + "\n" for _, printed in valid))

    def test_every_other_pair_of_types_is_an_error(self):
        invalid = {use: lines for use, lines, printed in pairings() if printed is None}
        self.assertEqual(len(invalid), 5 + 6 * 6 + 4 + 6 * 3 + 5)
        for use, lines in invalid.items():
            with self.subTest(use=use):
                source = self.write("test.pseudo", self.DECLARATIONS + lines)
                self.fails(whilec("check", source), 1, "does not join" if use[1] == "+" else "cannot")

    def test_an_indexed_character_compares_as_text(self):
        lines, expected = ["Stringa s", "Stringa t", 's <- "aè"'], ""
        for position, text, sign in itertools.product((0, 1, 9), ("", "a", "ab", "z", "è"), RELATIONS):
            byte = "aè".encode()[position:position + 1]
            lines.append(f't <- "{text}"')
            for other in ("t", f'"{text}"'):
                lines += [f"SE * s {position} {sign} {other} <!", "STAMPA <- 1", "!>"]
                lines += [f"SE {other} {sign} * s {position} <!", "STAMPA <- 2", "!>", 'STAMPA <- "\\n"']
                expected += "1" * RELATIONS[sign](byte, text.encode())
                expected += "2" * RELATIONS[sign](text.encode(), byte) + "\n"
        self.prints("\n".join(lines), expected)

    def test_an_indexed_character_compares_as_a_number(self):
        lines, expected = ["Stringa s", "LEGGI -> s"], ""
        for position, number, sign in itertools.product((-1, 0, 1), (-1, 0, 97), RELATIONS):
            lines += [f"SE * s {position} {sign} {number} <!", "STAMPA <- 1", "!>", 'STAMPA <- "\\n"']
            expected += "1" * RELATIONS[sign](97 if position == 0 else 0, number) + "\n"
        self.prints("\n".join(lines), expected, input="a\n")

    def test_every_byte_is_looked_for_in_a_literal_and_a_variable(self):
        self.prints("""
            Stringa s
            Intero code
            Carattere c
            s <- "aeè"
            MENTRE code < 256 <!
              c <- code
              STAMPA <- + % "aeè" c % s c
              code <- + code 1
            !>""", "".join("2" if code in "\0aeè".encode() else "0" for code in range(256)))

    def test_a_chain_of_tests_on_one_character(self):
        self.prints("""
            Intero code
            Carattere c
            MENTRE code < 256 <!
              c <- code
              SE c >= 'a' AND c <= 'z' OR c < -100.5 OR c = 300 AND c != 'q' <!
                STAMPA <- code
              !>
              code <- + code 1
            !>""", "".join(str(code) for code in (*range(97, 123), *range(128, 156)) if code != ord("q")))

    def test_strings_built_from_themselves(self):
        chance = random.Random(1)
        held = {"s": "", "t": ""}

        def text(depth):
            choice = chance.randrange(8 if depth else 3)
            if choice == 0:
                word = "".join(chance.choices("abcdef", k=chance.choice((0, 1, 3, 40))))
                return f'"{word}"', word
            if choice < 3:
                name = chance.choice("sst")
                return name, held[name]
            code, value = text(depth - 1)
            count = chance.randint(-1, len(value) + 1)
            if choice < 5:
                sign = chance.choice("-/")
                return f"{sign} {code} {count}", applied(sign, value, STRING, count, INTEGER)[0]
            other, more = text(depth - 1)
            if choice == 5:
                code, value = f"* {code} {count}", shown(*applied("*", value, STRING, count, INTEGER))
            return chance.choice(((f"+ {code} {other}", value + more), (f"+ {other} {code}", more + value)))

        lines, expected = ["Stringa s", "Stringa t"], ""
        while len(lines) < 2000:
            name = chance.choice("sst")
            code, value = text(chance.randint(1, 4))
            if len(value) < 500:
                held[name] = value
                lines += [f"{name} <- {code}", "STAMPA <- + + + s '|' t '\\n'"]
                expected += f"{held['s']}|{held['t']}\n"
        self.prints("\n".join(lines), expected)

    def test_variables_start_afresh_and_conditions_skip(self):
        self.prints("""
            Intero round
            MENTRE round = 0 OR / 2 round > 0 <!
              Stringa s
              Reale r
              s <- + s 'x'
              r <- + r 0.5
              STAMPA <- s
              STAMPA <- r
              round <- + round 1
            !>""", "x0.5" * 3)

    def test_no_break_spaces_are_blanks_outside_texts(self):
        self.prints('Intero~n~\n~\nSE~n~=~0~<!\n~~STAMPA\u202f<-~"a~b"\n!>'.replace("~", "\u00a0"),
                    "a\u00a0b")

    def test_division_by_zero_names_its_line(self):
        source = self.write("zero.pseudo", "Intero n\nLEGGI -> n\nSTAMPA <- / 1.0 n\nSTAMPA <- % 1 n\n")
        for target, level in CONFIGURATIONS:
            result = execute(self.build(source, "--target", target, level), input="0")
            self.fails(result, 3, "zero.pseudo:4: runtime error: division by zero")
            self.assertEqual(result.stdout, "inf")

    def test_reals_are_read_and_printed_exactly(self):
        chance = random.Random(2)
        numbers = [struct.unpack("d", chance.randbytes(8))[0] for _ in range(20000)]
        numbers += [5e-324, 1e15 + 5, 2.0**31]
        numbers = [number for number in numbers if math.isfinite(number)]
        source = self.write("echo.pseudo", """
            Reale x
            MENTRE 1 = 1 <!
              LEGGI -> x
              STAMPA <- x
              STAMPA <- ' '
              STAMPA <- % x 1000003
              STAMPA <- ' '
            !>""")
        # The remainder of a large number depends on its very last bit.
        expected = [shown(value, REAL) for number in numbers
                    for value in (number, math.fmod(number, 1000003))]
        for target in TARGETS:
            result = execute(self.build(source, "--target", target), input=" ".join(map(repr, numbers)))
            self.fails(result, 3, "the end of the input")
            self.same_items(result.stdout.split(), expected)

    def test_twenty_million_strings_are_dropped(self):
        for level in LEVELS:
            self.assertEqual(self.succeeds(self.run_limited("""
                Intero made
                Intero found
                MENTRE made < 20000000 <!
                  Stringa s
                  s <- + "a string that is made, searched " / "and then dropped again" % made 20
                  found <- + found % + s s "naa"
                  found <- + found % s "and"
                  made <- + made 1
                !>
                STAMPA <- found""", level)), "1000000")

    def test_ten_million_bytes_are_added_and_trimmed_singly(self):
        for level, growth in itertools.product(LEVELS, ("+ s 'x'", "+ 'x' s")):
            self.assertEqual(self.succeeds(self.run_limited(f"""
                Stringa s
                Intero count
                MENTRE count < 10000000 <!
                  s <- {growth}
                  count <- + count 1
                !>
                MENTRE s != "" <!
                  count <- + count * s 0
                  s <- / s 1
                !>
                STAMPA <- count""", level)), str(10000000 * (1 + ord("x"))))

    def test_the_longest_piece_of_a_string_is_not_copied(self):
        counter = self.write("counter.c", COPY_COUNTER)
        self.succeeds(whilec("runtime", "-o", self.folder / "runtime.o"))
        rounds = 2000
        for step in ("s <- + / s k s", "s <- + s / s k", 's <- + / + s "ab" 1 "c"',
                     "s <- + - s k + 'x' / s 1",
                     "s <- + / s k + - s 1 - s k", 's <- - + "ab" / + + / s * 9 k s "cd" 1 2',
                     "s <- + s * + s s k", "s <- + s 'x'\nt <- / + s s * 2 k"):
            with self.subTest(step=step):
                source = self.write("grow.pseudo", f"""
                    Stringa s
                    Stringa t
                    Intero k
                    s <- "a"
                    MENTRE k < {rounds} <!
                      {step}
                      k <- + k 1
                    !>
                    STAMPA <- s""")
                program = self.build(source, "--emit", "obj", name="grow.o")
                self.succeeds(run("cc", program, counter, "runtime.o", "-o", "grow", cwd=self.folder,
                                  *(f"-Wl,--wrap=whilec_{way}_string"
                                    for way in ("assign", "append", "prepend"))))
                result = run(self.folder / "grow")
                self.assertGreater(len(self.succeeds(result)), rounds)
                self.assertLess(int(result.stderr), 20 * rounds)

    def test_huge_strings_give_their_memory_back(self):
        grow = "s# <- \"0123456789\"\n" + "s# <- + s# s#\n" * 21 + "STAMPA <- * s# 20000003\n"
        ways = ("Stringa s#\n" + grow + 's# <- ""\n', "Stringa s#\n" + grow + "s# <- / s# 20971519\n",
                "Stringa s#\n" + grow + 's# <- "short"\n', "SE 1 = 1 <!\nStringa s#\n" + grow + "!>\n")
        text = "".join(way.replace("#", str(number)) for number, way in enumerate(ways * 5))
        self.assertEqual(self.succeeds(self.run_limited(text)), "3" * 20)

    def test_running_out_of_memory_is_an_error(self):
        result = self.run_limited('Stringa s\ns <- "ab"\nSTAMPA <- s\nMENTRE s != "" <!\ns <- + s s\n!>')
        self.fails(result, 3, "runtime error: out of memory")
        self.assertEqual(result.stdout, "ab")
