"""`whilec mark`: its files, its reports and its statuses."""

import csv
import io
import json
import resource
from xml.etree import ElementTree

from harness import CommandTest, whilec

DOUBLE = ("# Dupla <é>\n```basic\n```\n```input\n21\n```\n```output\n42\n```\n"
          "```input\n0\n```\n```output hidden\n0\n```\n")
RIGHT = '10 print "Szám? "\n20 read n\n30 print 2 * n\n'
SQUARE = "10 read n\n20 print n * n\n"


class MarkTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("e.md", DOUBLE)
        self.write("right.bas", RIGHT)

    def mark(self, *words, **options):
        return whilec("mark", "e.md", *words, cwd=self.folder, **options)

    def answers(self, *words, **options):
        return json.loads(self.mark("--report", "json", *words, **options).stdout)["answers"]

    def test_statuses(self):
        self.write("square.bas", SQUARE)
        (self.folder / "empty").mkdir()
        self.succeeds(self.mark("right.bas"))
        self.fails(self.mark("right.bas", "square.bas"), 1)
        self.fails(self.mark("right.bas", "absent.bas"), 2, "cannot read 'absent.bas'")
        self.fails(self.mark("empty"), 2, "no program to mark")
        self.fails(self.mark(), 2, "EXERCISE ANSWER")
        self.fails(self.mark("right.bas", "--report", "html"), 2, "text|csv|json|junit")
        self.fails(whilec("run", "right.bas", "--steps", "5"), 2, "goes with 'whilec mark'")
        self.write("e.md", "# T\n\n```input\n1\n```\n")
        self.fails(self.mark("right.bas"), 2, "e.md:3:4: error: this 'input' block")

    def test_a_file_named_mark_is_still_compiled(self):
        self.write("mark", "program p begin skip; end")
        self.assertIn("main:", self.succeeds(whilec("mark", cwd=self.folder)))

    def test_json_has_the_first_failure(self):
        self.write("square.bas", SQUARE)
        self.assertEqual(self.answers("square.bas"), [{
            "file": "square.bas", "passed": 1, "failed": 1, "cases": ["wrong-output", "passed"],
            "firstFailure": {"case": 1, "kind": "wrong-output", "input": "21\n", "expected": "42\n",
                             "output": "441", "reason": "it prints '441' where '42' is expected"}}])

    def test_a_folder_is_searched_for_programs_of_any_name(self):
        (self.folder / "3b").mkdir()
        (self.folder / "3b" / "loop").symlink_to(self.folder)
        for name, text in (("3b/es1.txt", RIGHT), ("3b/notepad.bas.txt", SQUARE), ("3b/word.bas", b"PK\3\4"),
                           ("3b/._es1.txt", RIGHT), ("notes.txt", "Bring a pen."), ("1.in", "21\n")):
            self.write(name, text)
        self.assertEqual([(answer["file"], answer["passed"]) for answer in self.answers(".")],
                         [("./3b/es1.txt", 2), ("./3b/notepad.bas.txt", 1), ("./3b/word.bas", 0),
                          ("./right.bas", 2)])
        self.assertIn("'./notes.txt' is left out", self.mark(".").stderr)

    def test_files_from_windows(self):
        self.write("ansi.bas", RIGHT.encode("cp1250"))
        for encoding in ("utf-8-sig", "utf-16", "cp1250"):
            self.write("e.md", DOUBLE.replace("\n", "\r\n").encode(encoding))
            table = self.succeeds(self.mark("--encoding", "CP1250", "right.bas", "ansi.bas"))
            self.assertIn("Dupla <é>\n", table)

    def test_the_exercise_chooses_the_dialect_and_the_environment_does_not(self):
        self.write("a.while", "program a integer n; begin read(n); write(n + n); end")
        self.fails(self.mark("a.while", env={"WHILEC_DIALECT": "integer"}), 1)
        self.succeeds(self.mark("a.while", "--dialect", "integer"))
        self.write("e.md", DOUBLE.replace("```basic", "```while --dialect integer"))
        self.succeeds(self.mark("a.while"))

    def test_names_and_outputs_stay_text(self):
        name = '=1+1;"<x>.bas'
        self.write(name, '10 print "@SUM(A1)\x1b]]>"\n')
        table = self.mark("--report", "csv", name).stdout
        self.assertTrue(table.startswith("\ufeff") and table.endswith("\r\n"))
        [_, row] = csv.reader(io.StringIO(table[1:], newline=""), delimiter=";")
        self.assertEqual(row[:5], ["'" + name, "0", "2", "21", "42"])
        self.assertTrue(row[5].startswith("'@SUM"))
        suites = ElementTree.fromstring(self.mark("--report", "junit", name, "right.bas").stdout)
        self.assertEqual([(suite.get("name"), suite.get("failures")) for suite in suites],
                         [(name, "2"), ("right.bas", "0")])
        self.assertNotIn("\x1b", table + self.mark(name).stdout)

    def test_a_real_in_the_csv_does_not_become_a_date(self):
        self.write("half.bas", "10 read n\n20 print n / 2\n")
        self.assertIn(';"\'10.5";', self.mark("--report", "csv", "half.bas").stdout)

    def test_limits_are_counted_alike_with_and_without_machine_code(self):
        """A limit on file size keeps a program from starting natively."""
        self.write("slow.bas", "10 read n\n20 let i = i + 1\n30 if i < 300000\n40 goto 20\n50 print 2 * n\n")
        # It prints 1 MiB, and in the first case one byte more.
        self.write("long.bas", f'10 read n\n20 print "{"x" * 32}"\n30 let i = i + 1\n40 if i < 32768\n'
                               '50 goto 20\n60 if n\n70 print "x"\n')

        def without_native_runs():
            resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))

        words = ("slow.bas", "long.bas", "--steps", 1_000_000)
        marks = self.answers(*words)
        self.assertEqual([mark["cases"] for mark in marks],
                         [["too-many-steps"] * 2, ["too-much-output", "wrong-output"]])
        self.assertEqual(marks, self.answers(*words, preexec_fn=without_native_runs))
        self.assertEqual(self.answers("slow.bas", "--steps", 3_000_000)[0]["cases"], ["passed"] * 2)
