"""whilec grade for a teacher: a baseline, the score, trusted files, a folder of submissions, the sandbox."""

import csv
import json
import os
import shutil

from grading import GradingTest
from harness import run, whilec

QUICK = "--stage", "lex", "--only", "comments"


class BaselineTest(GradingTest):
    def against(self, stage, topics, inherited, new=()):
        baseline = "--baseline", " ".join([f"'{self.compiler}'", stage, *inherited])
        command = self.compiler, stage, *inherited, *new
        return self.report(f"--stage {stage} --only {topics}", *command, more=baseline)

    def test_inherited_bugs_do_not_count(self):
        report = self.against("lex", "foreign-characters,names", ["dot", "leading-underscore"])
        self.assertEqual((report["findings"], report["score"]), ([], 100))
        self.assertEqual(sorted(finding["program"] for finding in report["inherited"]), [".\n", "_\n"])

    def test_an_inherited_bug_does_not_hide_a_wider_one(self):
        report = self.against("lex", "foreign-characters", ["dot"], ["any-character"])
        self.assertEqual([finding["program"] for finding in report["inherited"]], [".\n"])
        self.assertNotEqual(report["findings"], [])

    def test_an_inherited_bug_does_not_hide_one_in_the_same_operator(self):
        report = self.against("code", "edge-values", ["signed"], ["or-equal"])
        self.assert_shows(report["inherited"], "wrong-output", r"\d{10}")
        self.assert_shows(report["findings"], "wrong-output", r"(\d+) > \1")

    def test_a_baseline_that_cannot_start(self):
        self.fails(whilec("grade", *QUICK, "--baseline", "./absent x", "--", "true"), 2, "'./absent'")
        self.fails(whilec("grade", *QUICK, "--baseline", "sh 'x", "--", "true"), 2, "--baseline")


class ScoreTest(GradingTest):
    def test_one_answer_for_everything_earns_nothing(self):
        for command in ("true", "false"):
            with self.subTest(command):
                self.assertLess(self.report("--stage lex --count 2", command)["score"], 10)

    def test_one_small_bug_costs_little(self):
        self.assertGreater(self.planted("lex", "--count 2", "leading-underscore")["score"], 80)

    def test_the_text_has_the_score_and_says_what_statuses_cannot_show(self):
        options = "--stage", "parse", "--only", "declarations"
        text = self.succeeds(whilec("grade", *options, "--", self.compiler, "parse"))
        self.assertIn("Score: 100 of 100.", text)
        self.assertIn("only the stage code tests that", text)

    def test_the_report_in_hungarian(self):
        english, hungarian = (
            whilec("grade", "--messages", code, *QUICK, "--", self.compiler, "lex", "open-comment").stdout
            for code in ("en", "hu")
        )
        for word in ("Finding", "Expected", "A comment runs", "It accepted", "comments", "passed", "Score"):
            self.assertIn(word, english)
            self.assertNotIn(word, hungarian)

    def test_reserved_signs_are_not_tried(self):
        options = "--only tokens,foreign-characters --reserved .,:"
        self.assertEqual(self.planted("lex", options, "dot", "lone-colon")["findings"], [])


class GivenTest(GradingTest):
    LOOP = "program p natural i; begin for i := 1 to 2 do write(i); done end\n"

    def setUp(self):
        super().setUp()
        (self.folder / "given").mkdir()

    def test_a_name_is_trusted(self):
        self.write("given/for-loop.ok", self.LOOP)
        self.write("given/for-loop.out", "1\r\n2")
        report = self.planted("code", "--tests given --only given", "+for")
        self.assertEqual((report["findings"], report["passed"]), ([], 1))
        self.assertEqual([one["file"] for one in report["trusted"]], ["given/for-loop.ok"])
        (finding,) = self.planted("code", "--tests given --only given", "+for=exclusive")["findings"]
        self.assertEqual((finding["kind"], finding["program"]), ("wrong-output", self.LOOP))

    def test_a_name_says_which_stage_refuses(self):
        self.write("given/rule.semantics-error", "program p begin skip; end\n")
        self.assertEqual(self.planted("parse", "--tests given --only given")["findings"], [])
        (finding,) = self.planted("check", "--tests given --only given")["findings"]
        self.assertEqual(finding["kind"], "accepts")
        self.assertIn("whilec would accept it", finding["rule"])


class SubmissionsTest(GradingTest):
    def submit(self, name, script=None):
        """The script runs before the compiler. Without one, the submission did not build."""
        folder = self.folder / "class" / name
        folder.mkdir(parents=True)
        if script is not None:
            shutil.copy(self.compiler, folder / "real")
            (folder / "while").write_text(f'#!/bin/sh\n{script}\nexec ./real lex $BUG "$1"\n')
            (folder / "while").chmod(0o755)

    def grade(self, *options, **more):
        words = "grade", "--submissions", "class", "--timeout", "2", *QUICK, *options, "--", "./while"
        return whilec(*words, cwd=self.folder, timeout=300, **more)

    def needs_sandbox(self):
        if run("sh", "-c", "bwrap --unshare-all --ro-bind / / true").returncode != 0:
            self.skipTest("bubblewrap does not work here")

    def test_one_table(self):
        self.submit("=Anna", "")
        self.submit("Béla", "BUG=open-comment")
        self.submit("hangs", "exec sleep 20")
        self.submit("unbuilt")
        result = self.grade("--report", "csv", "--save", "kept")
        self.assertEqual(result.returncode, 1, result.stderr)
        heading, anna, bela, hangs, unbuilt = csv.reader(result.stdout[1:].splitlines(), delimiter=";")
        self.assertEqual(heading, ["submission", "score", "findings", "comments", "remark"])
        self.assertEqual(anna, ["'=Anna", "100", "0", "100", ""])
        self.assertEqual((bela[2], hangs[1]), ("1", "0"))
        self.assertIn("cannot start './while'", unbuilt[-1])
        self.assertEqual((self.folder / "kept" / "Béla" / "01-accepts.while").read_text(), "#\n")

    def test_the_sandbox_shows_nothing_and_keeps_all(self):
        self.needs_sandbox()
        secret = self.write("secret", "answers")
        self.submit("awk", "awk 'BEGIN { exit 0 }' || exit 9")
        self.submit("reads", f"cat {secret} ../awk/while link 2>&1 | grep -q 'answers\\|awk .B' && exit 9")
        (self.folder / "class" / "reads" / "link").symlink_to(secret)
        self.submit("spies", "cat /proc/*/environ | grep -q GRADE_SECRET && exit 9")
        self.submit("writes", f"touch made ../made {self.folder}/made; echo x >{secret}")
        before = sorted(self.folder.rglob("*"))
        result = self.grade("--sandbox", "--report", "json", env={**os.environ, "GRADE_SECRET": "1"})
        rows = json.loads(self.succeeds(result))["submissions"]
        self.assertEqual([row["score"] for row in rows], [100] * 4)
        self.assertEqual((sorted(self.folder.rglob("*")), secret.read_text()), (before, "answers"))

    def test_the_assembler_is_in_the_sandbox_too(self):
        self.needs_sandbox()
        secret = self.write("secret", "nop\n")
        script = self.write("mine", f'echo \'%include "{secret}"\'; exec "$1" code "$2"')
        command = "sh", script, self.compiler, "{}"
        self.assertEqual(self.report("--only smallest-programs", *command)["findings"], [])
        (finding,) = self.report("--only smallest-programs --sandbox", *command)["findings"]
        self.assertEqual(finding["kind"], "does-not-assemble")

    def test_nothing_runs_where_the_sandbox_is_refused(self):
        self.submit("one", "touch ran")
        refuser = self.write("bwrap", "#!/bin/sh\necho 'bwrap: setting up uid map: denied' >&2; exit 1\n")
        only_here = {**os.environ, "PATH": str(self.folder)}
        self.fails(self.grade("--sandbox", env=only_here), 2, "install the package bubblewrap")
        refuser.chmod(0o755)
        self.fails(self.grade("--sandbox", env=only_here), 2, "uid map", "Ubuntu 24.04")
        self.assertEqual(list(self.folder.rglob("ran")), [])
