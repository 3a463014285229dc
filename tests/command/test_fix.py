"""`check --fix` applies only sure mends, and all of them, however many there are."""

import json

from diagnosing import diagnose, mends_of
from harness import ROOT, CommandTest, whilec


class FixTest(CommandTest):
    def fixed(self, name, text, *options):
        path = self.write(name, text)
        result = whilec("check", "--fix", *options, path)
        return result.returncode, path.read_text(encoding="utf-8")

    def test_a_slip_with_another_likely_reading_is_left_alone(self):
        slips = [path for path in (ROOT / "tests" / "slips").rglob("guess-*") if path.suffix != ".expected"]
        self.assertGreater(len(slips), 6)
        for slip in slips:
            with self.subTest(slip=slip.name):
                text = slip.read_text(encoding="utf-8")
                self.assertEqual(self.fixed(slip.name, text), (1, text))

    def test_a_mend_that_brings_a_warning_is_a_guess(self):
        text = "program p natural i; begin read(i);\nwhile i > 0 {\n  write(i);\n}\nend\n"
        self.assertEqual(self.fixed("endless.while", text), (1, text))
        ending = text.replace("write(i)", "read(i)")
        mended = ending.replace("{", "do").replace("}", "done")
        self.assertEqual(self.fixed("ending.while", ending), (0, mended))

    def test_every_line_of_a_long_file_is_mended(self):
        frame = "program p natural x; begin\n{}write(x); end\n"
        status, text = self.fixed("many.while", frame.format("x = 1;\n" * 21_000))
        self.assertEqual(status, 0)
        self.assertTrue(text == frame.format("x := 1;\n" * 21_000))

    def test_mended_loops_and_choices_do_what_was_meant(self):
        programs = {
            "sum.bas": "10 INPUT n\n20 FOR i = 1 TO n\n30 IF i MOD 2 = 0 THEN\n40 s = s + i\n50 ELSE\n"
                       "60 s = s + 100\n70 END IF\n80 NEXT i\n90 PRINT s\n100 END\n",
            "sum.pseudo": "Intero n, s\nLEGGI n\nPER i DA 1 A n\n  SE i MOD 2 = 0 ALLORA s = s + i\n"
                          "  ALTRIMENTI s += 100\nFINE PER\nSCRIVI s\n",
            "sum.while": "program p\nint n, s;\nbegin\ncin >> n;\nfor (int i = 1; i <= n; i++) {\n"
                         "  if (i % 2 == 0) { s += i; } else { s += 100; }\n}\nprint(s);\nend\n",
        }
        for name, text in programs.items():
            with self.subTest(name=name):
                self.assertEqual(self.fixed(name, text)[0], 0)
                for given, wanted in ((b"5", "306"), (b"0", "0")):
                    printed = self.succeeds(whilec("run", self.folder / name, input=given))
                    self.assertEqual(printed.strip(), wanted)


class SettingsTest(CommandTest):
    def settings(self, text, extension, *options):
        [[error]] = diagnose(self.folder, [text], extension, *options)
        self.assertFalse(any(mend["sure"] for mend in mends_of(error)), json.dumps(error))
        settings = [note["setting"] for note in error["notes"] if "setting" in note]
        return [(setting["option"], setting["value"]) for setting in settings]

    def test_one_error_names_the_options_that_the_text_needs(self):
        counting = "program p natural i; begin for i := 1 to 3 do write(i ** 2); done end"
        repeating = "program p natural i; begin repeat read(i); until i = 0 done end"
        self.assertEqual(self.settings(counting, ".while"), [("with", "for,power")])
        self.assertEqual(self.settings(counting, ".while", "--with", "for"), [("with", "power")])
        self.assertEqual(self.settings(counting.replace("natural", "integer"), ".while"),
                         [("dialect", "integer"), ("with", "for,power")])
        self.assertEqual(self.settings(repeating, ".while"), [("with", "repeat=done")])
        self.assertEqual(self.settings(counting, ".bas"), [("lang", "while")])
        self.assertEqual(self.settings("10 read x\n20 print x, 1\n", ".pseudo"), [("lang", "basic")])
