"""What the tests of whilec grade share: the compiler with planted bugs, and a way to read a report."""

import json
import pathlib
import re
import tempfile
from typing import Any

from harness import ROOT, CommandTest, run, whilec


class GradingTest(CommandTest):
    compiler: pathlib.Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.compiler = pathlib.Path(folder.name) / "stack_compiler"
        source = ROOT / "tests" / "grade" / "stack_compiler.c"
        built = run("gcc", "-O1", "-static", source, "-o", cls.compiler)
        assert built.returncode == 0, built.stderr

    def report(self, options: str, *command: object, more: tuple[object, ...] = ()) -> dict[str, Any]:
        """Grades a command, and checks what holds of every report."""
        words = "grade", "--report", "json", *options.split(), *more, "--", *command
        result = whilec(*words, cwd=self.folder, timeout=900)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        report: dict[str, Any] = json.loads(result.stdout)
        findings = report["findings"]
        self.assertEqual((result.returncode, report["score"] == 100), (1, False) if findings else (0, True))
        for topic in report["topics"] if len(findings) < 25 else ():
            counted = sum(finding["failuresByTopic"].get(topic["topic"], 0) for finding in findings)
            self.assertEqual(counted, topic["failed"], topic)
        return report

    def planted(self, stage: str, options: str, *bugs: str) -> dict[str, Any]:
        return self.report(f"--stage {stage} {options}", self.compiler, stage, *bugs)

    def assert_shows(self, findings: list[dict[str, Any]], kind: str, pattern: str) -> None:
        shown = [(finding["kind"], finding["program"]) for finding in findings]
        fits = any(re.fullmatch(kind, seen) and re.search(pattern, program) for seen, program in shown)
        self.assertTrue(fits, (kind, pattern, shown))

    def assert_finds(self, stage: str, options: str, bugs: dict[str, tuple[str, str]], *flags: str) -> None:
        """Each bug has a short program of its kind and pattern, and few findings repeat a bug."""
        report = self.planted(stage, options, *flags, *bugs)
        programs = [finding["program"] for finding in report["findings"]]
        for kind, pattern in bugs.values():
            self.assert_shows(report["findings"], kind, pattern)
        self.assertLessEqual(len(programs), len(bugs) + 4, programs)
        self.assertLessEqual(max(program.count("\n") for program in programs), 16, programs)
