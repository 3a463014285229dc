"""whilec grade with --with: planted bugs in the extensions, and their other forms."""

from grading import GradingTest
from harness import WHILEC, whilec

WRONG = "wrong-output|program-.*"

# For each extension, bugs that are planted together: the kind of each one's finding, and a pattern for it.
BUGS = [
    ("ternary", {"ternary-both-sides": (WRONG, r"div|mod"), "ternary-else-unchecked": ("accepts", r"\?")}),
    ("ternary", {"ternary-shared-label": (WRONG, r"\?.*\?")}),
    ("for", {"for-signed": (WRONG, r"for .*(\d{10}| - )"), "for-boolean-counter": ("accepts", r"boolean")}),
    ("for", {"for-bound-in-register": (WRONG, r"(?s)for.*for")}),
    ("for", {"for-runs-once": (WRONG, r"for \w := 1 to 0")}),
    ("repeat", {"repeat-tests-first": (WRONG, r"until true"), "repeat-one-statement": ("refuses", r"until")}),
    ("increment", {"increment-16-bit": (WRONG, r"(?s)65535.*\+\+|:= 0;.*--")}),
    ("increment", {"decrement-gives-new": (WRONG, r"--")}),
    ("power", {"power-zero": (WRONG, r"\*\* 0")}),
    ("power", {"power-from-left": (WRONG, r"\*\* \d+ \*\*")}),
    ("shift-right", {"shift-arithmetic": (WRONG, r"2147483648 >>")}),
    ("goto", {"goto-label-twice": ("accepts", r"(\w+):\s+\1:")}),
    ("const", {"const-in-branches": ("accepts", r"else")}),
    ("initialiser", {"initialiser-sees-itself": ("accepts", r"(\w+) = \1")}),
    ("array", {"array-bytes": (WRONG, r"array")}),
    ("string", {"string-counts-quotes": (WRONG, r'""')}),
    ("time", {"time-octal": (WRONG, r"0[89]")}),
]

# The form that is asked for, and the one that the compiler has.
FORMS = [
    ("ternary", "ternary=open"),
    ("for", "for=exclusive"),
    ("repeat=done", "repeat=done-semicolon"),
    ("increment=new", "increment"),
    ("goto", "goto=if"),
]


class ExtensionsTest(GradingTest):
    def test_planted_bugs(self):
        for name, bugs in BUGS:
            with self.subTest(", ".join(bugs)):
                self.assert_finds("code", f"--with {name} --only {name} --timeout 2", bugs, f"+{name}")

    def test_the_sound_compiler(self):
        topics = ",".join({name for name, _ in BUGS} | {"shift-left"})
        options = f"--dialect integer --with all --only {topics},random-programs --count 10"
        report = self.planted("code", options, "integer", "+all")
        self.assertEqual(report["findings"], [])
        for topic in report["topics"][:13]:
            self.assertGreater(topic["passed"], 150, topic)

    def test_the_other_forms_are_sound_too(self):
        forms = ["ternary=open", "for=exclusive", "repeat=done", "increment=new", "goto=if"]
        options = f"--dialect bare --with {','.join(forms)} --only ternary,for,repeat,increment,goto"
        report = self.planted("code", options, "bare", *(f"+{form}" for form in forms))
        self.assertEqual(report["findings"], [])

    def test_whilec(self):
        report = self.report("--with all --only array,goto", WHILEC, "--with", "all")
        self.assertEqual(report["findings"], [])

    def test_another_form_is_one_finding_that_names_it(self):
        for asked, built in FORMS:
            with self.subTest(built):
                options = f"--with {asked} --only {asked.partition('=')[0]}"
                (finding,) = self.planted("code", options, f"+{built}")["findings"]
                self.assertEqual(finding["kind"], "other-form")
                self.assertIn(f"--with {built}.", finding["happened"])

    def test_a_missing_extension_is_not_inherited(self):
        command = self.compiler, "check"
        baseline = "--baseline", f"{self.compiler} check"
        report = self.report("--stage check --with for --only for", *command, more=baseline)
        self.assert_shows(report["findings"], "refuses", r"\bfor\b")
        self.assertLess(report["score"], 50)

    def test_an_inherited_bug_does_not_hide_its_twin_in_an_extension(self):
        command = self.compiler, "code", "+for", "signed", "for-signed"
        baseline = "--baseline", f"{self.compiler} code signed"
        report = self.report("--with for --only for,edge-values --timeout 2", *command, more=baseline)
        self.assert_shows(report["inherited"], WRONG, r"[<>]")
        self.assertEqual({"for " in finding["program"] for finding in report["findings"]}, {True})

    def test_the_topic_of_an_extension_that_is_off(self):
        self.fails(whilec("grade", "--stage", "lex", "--only", "for", "--", "true"), 2, "--with for")
