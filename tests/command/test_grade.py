"""whilec grade finds planted bugs, each of them once, and blames no sound compiler.

Bugs are planted several at a time, which is quicker and also shows that they are told apart. With
WHILEC_EACH_BUG set, each of them, and each of MORE_BUGS, gets a run of its own.
"""

import json
import os
import pathlib
import re
import tempfile
import unittest

from harness import ROOT, WHILEC, CommandTest, run, whilec

# For each stage and bug: the kind of its finding, and a pattern for the shrunk program.
BUGS = {
    "lex": {
        "dot": ("accepts", r"\A\.\n\Z"),
        "open-comment": ("accepts", r"\A#\n\Z"),
        "lone-colon": ("accepts", r"\A:\n\Z"),
        "leading-underscore": ("accepts", r"\A_\n\Z"),
        "no-tab": ("refuses", r"\t"),
        "one-line-comments": ("refuses", r"#\n#"),
    },
    "parse": {
        "skip-only-last": ("refuses", r"skip;\s+skip;"),
        "one-elseif": ("refuses", r"(?s)elseif.*elseif"),
        "empty-else": ("accepts", r"else\s+endif"),
        "text-after-end": ("accepts", r"\bend\b\s*\S"),
        "unary-minus": ("accepts", r"(\(|:=) ?- "),
        "write-without-semicolon": ("accepts", r"write\(\w+\)\n"),
        "equals-assigns": ("accepts", r"(?m)\w = \w+;$"),
    },
    "check": {
        "read-undeclared": ("accepts", r"begin\s+read"),
        "elseif-unchecked": ("accepts", r"elseif \d"),
        "not-unchecked": ("accepts", r"not \d"),
        "mod-right-unchecked": ("accepts", r"mod (true|false)"),
        "redeclared-as-other": ("accepts", r"(?s)natural.*boolean|boolean.*natural"),
        "no-boolean-equal": ("refuses", r"(true|false) = (true|false)"),
    },
    "code": {
        "signed": ("wrong-output", r"< 2147483648|2147483648 <"),
        "mod-is-div": ("wrong-output", r"mod"),
        "or-is-xor": ("wrong-output", r"true or true"),
        "elseif-falls-through": ("wrong-output", r"elseif true"),
        "nop-without-line-end": ("does-not-assemble", r"skip"),
    },
}

MORE_BUGS = {
    "lex": "any-character no-underscore greedy-comment open-comment-hangs",
    "parse": "empty-blocks many-elses",
    "check": "semantic-status-0 undeclared-crashes eight-letters equal-unchecked assignment-unchecked",
    "code": "dirty-edx cdq whole-eax wide-boolean-store bare-names and-binds-tighter loose-mod "
    "sums-from-right short-sum or-equal octal bitwise-not inner-loop-label argument-left extern-missing",
}


class GradeTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.compiler = pathlib.Path(folder.name) / "stack_compiler"
        source = ROOT / "tests" / "grade" / "stack_compiler.c"
        built = run("gcc", "-O1", "-static", source, "-o", cls.compiler)
        assert built.returncode == 0, built.stderr

    def grade(self, stage, *command, options=()):
        result = whilec("grade", "--stage", stage, "--report", "json", *options, "--", *command, timeout=900)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        report = json.loads(result.stdout)
        self.assertEqual(result.returncode, 1 if report["findings"] else 0)
        return report

    def findings_for(self, stage, bugs):
        findings = self.grade(stage, self.compiler, stage, *bugs)["findings"]
        programs = "\n".join(finding["program"] for finding in findings)
        self.assertEqual(len(findings), len(bugs), programs)
        for finding in findings:
            self.assertLessEqual(finding["program"].count("\n"), 15, finding["program"])
        return findings

    def test_planted_bugs(self):
        for stage, bugs in BUGS.items():
            with self.subTest(stage):
                findings = self.findings_for(stage, bugs)
                for bug, (kind, pattern) in bugs.items():
                    shown = [one["program"] for one in findings if re.fullmatch(kind, one["kind"])]
                    self.assertTrue(any(re.search(pattern, program) for program in shown), (bug, shown))
                if stage == "code":
                    self.assertRegex(findings[0]["happened"], r"at the line 'nop\w")

    @unittest.skipUnless(os.environ.get("WHILEC_EACH_BUG"), "WHILEC_EACH_BUG is not set")
    def test_each_bug_alone(self):
        for stage, bugs in BUGS.items():
            for bug in [*bugs, *MORE_BUGS[stage].split()]:
                with self.subTest(bug):
                    self.findings_for(stage, [bug])

    def test_the_sound_compiler(self):
        for stage in BUGS:
            with self.subTest(stage):
                report = self.grade(stage, self.compiler, stage)
                self.assertEqual((report["findings"], report["failed"], report["setAside"]), ([], 0, 0))
                self.assertGreater(report["passed"], 1000)

    @unittest.skipUnless(os.environ.get("WHILEC_EACH_BUG"), "WHILEC_EACH_BUG is not set")
    def test_whilec_at_every_stage(self):
        for dialect in ("2019", "integer", "bare"):
            for stage in BUGS:
                with self.subTest(dialect=dialect, stage=stage):
                    self.check_whilec(stage, dialect)

    def test_a_lexer_that_lets_everything_pass_has_one_bug(self):
        (finding,) = self.grade("lex", "true")["findings"]
        self.assertEqual(finding["program"], "$\n")
        self.assertIn("'$' is no token", finding["expected"])

    def test_an_operator_on_the_wrong_level_is_one_bug(self):
        (finding,) = self.findings_for("code", ["loose-mod"])
        self.assertIn("With brackets, as in '1 + (0 mod 1)', all is well.", finding["happened"])

    def test_a_checker_that_stops_at_its_first_error_has_one_bug(self):
        for bug in ("semantic-status-0", "undeclared-crashes"):
            with self.subTest(bug):
                (finding,) = self.findings_for("check", [bug])
                self.assertRegex(finding["program"], r"(?s)\Aprogram.*end\n\Z")

    def test_the_other_dialects(self):
        for dialect in ("integer", "bare"):
            with self.subTest(dialect):
                command = self.compiler, "check", dialect, "not-unchecked"
                (finding,) = self.grade("check", *command, options=("--dialect", dialect))["findings"]
                self.assertRegex(finding["program"], r"write\(not 0\)")
                report = self.grade("lex", self.compiler, "lex", dialect, options=("--dialect", dialect))
                self.assertEqual(report["findings"], [])

    def test_whilec_in_another_dialect(self):
        self.check_whilec("lex", "bare")

    def check_whilec(self, stage, dialect):
        mode = [] if stage == "code" else [stage]
        report = self.grade(stage, WHILEC, *mode, "--dialect", dialect, options=("--dialect", dialect))
        self.assertEqual(report["findings"], [])
