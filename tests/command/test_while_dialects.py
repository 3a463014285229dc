"""What differs between the dialects of While."""

from harness import CommandTest, execute, run, whilec

# The type of numbers, what ends a statement, the word for true, and the four functions.
DIALECTS = {
    "2019": ("natural", ";", "igaz", "be_egesz ki_egesz be_logikai ki_logikai"),
    "integer": ("integer", ";", "true", "read_unsigned write_unsigned read_boolean write_boolean"),
    "bare": ("natural", "", "true", "read_natural write_natural read_boolean write_boolean"),
}
LIBRARY = """#include <stdio.h>
unsigned {0}(void) {{ unsigned n = 0; return scanf("%u", &n) == 1 ? n : 0; }}
void {1}(unsigned n) {{ printf("%u\\n", n); }}
char {2}(void) {{ char word[8] = ""; return scanf("%7s", word) == 1 && word[0] == 't'; }}
void {3}(char b) {{ puts(b ? "yes" : "no"); }}
"""


def program(dialect, body="read(n); read(b); write(n + 1); write(not b);"):
    number, end = DIALECTS[dialect][:2]
    return f"program p {number} n; boolean b; begin {body} end".replace(";", end)


class DialectsTest(CommandTest):
    def test_each_links_with_its_own_four_functions(self):
        for dialect, (*_, functions) in DIALECTS.items():
            with self.subTest(dialect=dialect):
                source = self.write("p", program(dialect))
                self.write("p.asm", self.succeeds(whilec("--dialect", dialect, source)))
                self.write("io.c", LIBRARY.format(*functions.split()))
                for command in ("nasm -felf p.asm", "gcc -m32 p.o io.c"):
                    result = run(*command.split(), cwd=self.folder)
                    self.assertEqual((result.returncode, result.stderr), (0, ""))
                self.assertEqual(self.succeeds(execute(self.folder / "a.out", input="41 true")), "42\nno\n")

    def test_operators_bind_as_each_has_them(self):
        for dialect, expression, holds in (
            ("2019", "true or true and false", False), ("integer", "true or true and false", False),
            ("bare", "true or true and false", True), ("2019", "not 1 = 2", True),
            ("integer", "not false and false", False), ("bare", "7 / 2 <= 3 = 7 % 2 >= 1", True),
            ("bare", "0 - 1 <= 1", False),
        ):
            with self.subTest(dialect=dialect, expression=expression):
                source = self.write("p", program(dialect, f"write({expression});"))
                printed = self.succeeds(whilec("run", "--dialect", dialect, source))
                self.assertEqual(printed == DIALECTS[dialect][2] + "\n", holds)

    def test_a_word_that_is_no_keyword_is_a_name(self):
        for dialect, names in (("2019", "integer"), ("integer", "natural elseif"),
                               ("bare", "skip div mod elseif _a")):
            number, end = DIALECTS[dialect][:2]
            for name in names.split():
                with self.subTest(dialect=dialect, name=name):
                    text = f"program p {number} {name}; begin {name} := 7; write({name}); end"
                    source = self.write("p", text.replace(";", end))
                    self.assertEqual(self.succeeds(whilec("run", "--dialect", dialect, source)), "7\n")

    def test_a_file_in_another_dialect_gets_one_error_with_the_option(self):
        for written in DIALECTS:
            for chosen in DIALECTS.keys() - {written}:
                for mode in ("parse", "check"):
                    with self.subTest(written=written, chosen=chosen, mode=mode):
                        result = whilec(mode, "--dialect", chosen, self.write("p", program(written)))
                        self.fails(result, 1, f"'--dialect {written}'")
                        self.assertEqual(result.stderr.count("error:"), 1)
        self.fails(whilec("lex", self.write("p", program("bare", "n := n % 2"))), 1, "'--dialect bare'")

    def test_the_later_ones_list_in_english(self):
        source = self.write("p", "program p begin n := 4 / 2 end")
        self.assertEqual(self.succeeds(whilec("lex", "--dialect", "bare", source)).split()[::2],
                         "keyword: name: keyword: name: operator: number: operator: number: keyword:".split())
        self.assertEqual(self.succeeds(whilec("parse", "--dialect", "bare", source)).splitlines(), [
            "declarations -> empty", "statements -> empty", "expression -> number", "expression -> number",
            "expression -> expression DIV expression", "assignment -> name ASSIGN expression",
            "statement -> assignment", "statements -> statements statement",
            "start -> PROGRAM name declarations BEGIN statements END"])

    def test_a_foreign_sign_made_of_two_tokens_is_no_lexical_error(self):
        listed = self.succeeds(whilec("lex", "--dialect", "bare", self.write("p.while", "a /= b")))
        self.assertEqual(listed.split()[1::2], ["a", "/", "=", "b"])
