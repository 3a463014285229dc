"""whilec grade finds planted bugs, seldom one of them twice, and blames no sound compiler."""

import re

from grading import GradingTest
from harness import ROOT, WHILEC

RUNS_WRONG = "wrong-output|program-.*"

# These are planted together, which shows that they are told apart. For each bug: the kind of its finding,
# and a pattern for the shrunk program.
TOGETHER = {
    "lex": {
        "dot": ("accepts", r"\A\.\n\Z"),
        "open-comment": ("accepts", r"\A#\n\Z"),
        "lone-colon": ("accepts", r"\A:\n\Z"),
        "leading-underscore": ("accepts", r"\A_\n\Z"),
        "no-tab": ("refuses", r"\t"),
        "one-line-comments": ("refuses", r"#\n#"),
    },
    "parse": {
        "skip-only-last": ("refuses", r"skip;\s+(skip|write)"),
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
        "signed": ("wrong-output", r"[<>] 2147483648|2147483648 [<>]"),
        "mod-is-div": ("wrong-output", r"mod"),
        "or-is-xor": ("wrong-output", r"true or true"),
        "elseif-falls-through": ("wrong-output", r"elseif true"),
        "nop-without-line-end": ("does-not-assemble", r"skip"),
    },
}

# These are planted singly, and sought in one topic.
ALONE = {
    "any-character": ("lex", "foreign-characters", "accepts", r"\A\W\n\Z"),
    "no-underscore": ("lex", "names", "refuses", r"\w_"),
    "greedy-comment": ("lex", "comments", "accepts", r"(?s)#.*#.*#"),
    "open-comment-hangs": ("lex", "comments --timeout 2", "hangs", r"\A#\n\Z"),
    "empty-blocks": ("parse", "statements-together", "accepts", r"(begin|then|do)\s+(end|done)"),
    "many-elses": ("parse", "grammar-rules", "accepts", r"(?s)else\b.*else\b"),
    "semantic-status-0": ("check", "declarations", "accepts", r"(?s)\Aprogram.*end\n\Z"),
    "undeclared-crashes": ("check", "declarations", "crashes", r"(?s)\Aprogram.*end\n\Z"),
    "eight-letters": ("check", "declarations", "refuses", r"n{8}"),
    "equal-unchecked": ("check", "types", "accepts", r" = "),
    "assignment-unchecked": ("check", "types", "accepts", r":="),
    "dirty-edx": ("code", "large-programs,choices-and-loops", RUNS_WRONG, r"div|mod"),
    "cdq": ("code", "edge-values", RUNS_WRONG, r"2147483648 (div|mod)"),
    "short-sum": ("code", "edge-values", "wrong-output", r"\+"),
    "or-equal": ("code", "edge-values", "wrong-output", r"(\d+) > \1"),
    "whole-eax": ("code", "booleans", "wrong-output", r" = "),
    "bitwise-not": ("code", "booleans", "wrong-output", r"not"),
    "wide-boolean-store": ("code", "neighbouring-variables", "wrong-output", r"boolean"),
    "bare-names": ("code", "names", "does-not-assemble", r"(natural|boolean) \w\w"),
    "and-binds-tighter": ("code", "operators-together", "wrong-output", r"or \w+ and"),
    "sums-from-right": ("code", "operators-together", "wrong-output", r"- \d+ [-+]"),
    "octal": ("code", "tokens", "wrong-output", r"\b0\d"),
    "inner-loop-label": ("code", "choices-and-loops --timeout 2", RUNS_WRONG, r"(?s)while.*while"),
    "argument-left": ("code", "smallest-programs", RUNS_WRONG, r"write"),
    "extern-missing": ("code", "smallest-programs", "does-not-assemble", r"read"),
}


class GradeTest(GradingTest):
    def test_bugs_together(self):
        for stage, bugs in TOGETHER.items():
            with self.subTest(stage):
                self.assert_finds(stage, "--count 10", bugs)

    def test_bugs_alone(self):
        for bug, (stage, topics, kind, pattern) in ALONE.items():
            with self.subTest(bug):
                self.assert_finds(stage, f"--only {topics}", {bug: (kind, pattern)})

    def test_every_planted_bug_is_tried(self):
        source = (ROOT / "tests" / "grade" / "stack_compiler.c").read_text()
        tests = "".join(path.read_text() for path in (ROOT / "tests" / "command").glob("test_grade*.py"))
        planted = set(re.findall(r'has\("(\w[\w-]*)"\)', source))
        self.assertEqual([bug for bug in planted if f'"{bug}"' not in tests], [])

    def test_the_sound_compiler(self):
        for stage in TOGETHER:
            with self.subTest(stage):
                report = self.planted(stage, "")
                self.assertEqual((report["findings"], report["failed"], report["setAside"]), ([], 0, 0))
                self.assertGreater(report["passed"], 1000)

    def test_an_operator_on_the_wrong_level_is_pointed_out(self):
        finding = self.planted("code", "--only operators-together", "loose-mod")["findings"][0]
        self.assertRegex(finding["happened"], r"With brackets, as in '.*\(\d+ mod \d+\).*', all is well")

    def test_the_line_that_does_not_assemble_is_shown(self):
        finding = self.planted("code", "--only smallest-programs", "nop-without-line-end")["findings"][0]
        self.assertRegex(finding["happened"], r"at the line 'nop\w")

    def test_the_other_dialects(self):
        for dialect in ("integer", "bare"):
            with self.subTest(dialect):
                report = self.planted("check", f"--dialect {dialect}", dialect, "not-unchecked")
                (finding,) = report["findings"]
                self.assertRegex(finding["program"], r"write\(not 0\)")
                self.assertEqual(self.planted("lex", f"--dialect {dialect}", dialect)["findings"], [])

    def test_whilec_in_another_dialect(self):
        report = self.report("--stage lex --dialect bare", WHILEC, "lex", "--dialect", "bare")
        self.assertEqual(report["findings"], [])
