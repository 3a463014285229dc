"""The course's own While files, and the programs of the first BASIC-lite interpreter."""

from harness import CONFIGURATIONS, CommandTest, execute, input_of, public_folder, whilec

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

    def test_verdicts_of_the_later_dialects(self):
        verdicts = {"ok": [0, 0, 0, 0], "sem": [0, 0, 1, 1], "syn": [0, 1, 1, 1], "lex": [1, 1, 1, 1]}
        for dialect, count in (("integer", 48), ("bare", 26)):
            folder = public_folder(f"while-{dialect}")
            files = [file for file in folder.iterdir() if file.suffix[1:4] in verdicts]
            self.assertEqual(len(files), count)
            for file in files:
                with self.subTest(dialect=dialect, file=file.name):
                    modes = (["lex"], ["parse"], ["check"], [])
                    statuses = [whilec(*mode, "--dialect", dialect, file).returncode for mode in modes]
                    self.assertEqual(statuses, verdicts[file.suffix[1:4]])

    def test_outputs_of_the_bare_programs(self):
        for source in sorted(public_folder("while-bare").glob("*.ok")):
            expected = source.with_suffix(".out").read_text()
            words = expected if source.stem == "test_read" else input_of(source)
            for target, level in CONFIGURATIONS:
                with self.subTest(name=source.name, target=target, level=level):
                    program = self.build(source, "--dialect", "bare", "--target", target, level)
                    self.assertEqual(self.succeeds(execute(program, input=words)), expected)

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
