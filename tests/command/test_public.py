"""The course's own While files, and the programs of the first BASIC-lite interpreter."""

from harness import CONFIGURATIONS, CommandTest, execute, public_folder, whilec

# For each folder: how many files it has, and the status of lex, parse and check.
VERDICTS = {
    "hibatlan": (10, 0, 0, 0),
    "szemantikus-hibas": (8, 0, 0, 1),
    "szintaktikus-hibas": (28, 0, 1, 1),
    "lexikalis-hibas": (4, 1, 1, 1),
}


class PublicTest(CommandTest):
    def test_course_verdicts(self):
        course = public_folder("course-while")
        for folder, (count, lex, parse, check) in VERDICTS.items():
            files = sorted((course / folder).iterdir())
            self.assertEqual(len(files), count)
            for file in files:
                with self.subTest(file=file.name):
                    statuses = [whilec(mode, file).returncode for mode in ("lex", "parse", "check")]
                    self.assertEqual(statuses, [lex, parse, check])
                    generated = whilec(file)
                    self.assertEqual(generated.returncode, check)
                    self.assertEqual("main:" in generated.stdout, check == 0)

    def test_lines_of_the_lexical_errors(self):
        files = sorted((public_folder("course-while") / "lexikalis-hibas").iterdir())
        for file, line in zip(files, (1, 5, 2, 2)):
            self.fails(whilec("lex", file), 1, f"{file}:{line}:")

    def test_basic_programs(self):
        folder = public_folder("basic-lite")
        for name, meaning, expected in (("parosSzamok.dat", "skip", "Elso 5 paros szam: 2 4 6 8 10 "),
                                        ("factorial.dat", "else", "Kerem a szamot: Faktorialis: 120")):
            for target, level in CONFIGURATIONS:
                with self.subTest(name=name, target=target, level=level):
                    program = self.build(folder / name, "--basic-if", meaning, "--target", target, level)
                    self.assertEqual(self.succeeds(execute(program, input="5\n")), expected)
