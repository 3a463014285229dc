"""Choosing warnings, applying mends, and choosing the language of messages."""

import json
import os

from harness import TARGETS, CommandTest, execute, run, whilec

UNUSED = "program p natural x; begin write(1); end"
DIVIDES = "program p natural x; begin read(x); write(1 div x); end"
FAULTY = "program p # szám #\n  natural x\nbegin\n  x = 1;\n  write(x)\nend\n"
MENDED = "program p # szám #\n  natural x;\nbegin\n  x := 1;\n  write(x);\nend\n"


class WarningTest(CommandTest):
    def test_warning_can_be_turned_off_by_its_name(self):
        name = json.loads(whilec("check", "-", "--diagnostics", "json", input=UNUSED).stderr)["name"]
        for flags in ([f"-Wno-{name}"], ["-Werror", f"-Wno-{name}"]):
            result = whilec("check", "-", *flags, input=UNUSED)
            self.assertEqual((result.returncode, result.stderr), (0, ""))
        for flags in ([f"-Wno-{name}", f"-W{name}"], ["-Wno-unreachable", "-Wall"],
                      ["-Werror", "-Wno-error"]):
            self.fails(whilec("check", "-", *flags, input=UNUSED), 0, "warning:")
        self.fails(whilec("check", "-", f"-Wno-{name}s"), 2, f"did you mean '{name}'")

    def test_warning_as_an_error_stops_every_mode(self):
        source = self.write("p.while", UNUSED)
        for mode in (["check"], ["run"], ["build"], []):
            result = whilec(*mode, source, "-Werror", cwd=self.folder)
            self.fails(result, 1, "error:")
            self.assertEqual((result.stdout, list(self.folder.iterdir())), ("", [source]))


class FixTest(CommandTest):
    def test_encoding_mark_and_line_ends_stay(self):
        for codec, mark, end, flags in (("utf-8", "", "\n", []), ("utf-8", "\ufeff", "\r\n", []),
                                        ("utf-16-le", "\ufeff", "\r\n", []),
                                        ("utf-16-be", "\ufeff", "\r", []),
                                        ("cp1250", "", "\r\n", ["--encoding", "CP1250"]),
                                        ("cp1250", "", "\n", [])):
            with self.subTest(codec=codec, mark=mark, end=end):
                source = self.write("p.while", (mark + FAULTY.replace("\n", end)).encode(codec))
                source.chmod(0o750)
                self.fails(whilec("check", "--fix", source, *flags), 0, "mended", "3")
                self.assertEqual(source.read_bytes(), (mark + MENDED.replace("\n", end)).encode(codec))
                self.assertEqual(source.stat().st_mode & 0o777, 0o750)

    def test_more_slips_than_one_run_shows(self):
        source = self.write("p.while", "program p begin skip;\n" + "write(1)\n" * 100 + "end\n")
        self.succeeds(whilec("check", "--fix", source))
        self.assertEqual(source.read_text(), "program p begin skip;\n" + "write(1);\n" * 100 + "end\n")

    def test_what_has_no_sure_mend_is_reported_and_left(self):
        source = self.write("p.while", "program p begin write(unknown); end")
        before = source.stat()
        self.fails(whilec("check", "--fix", source), 1, "unknown")
        after = source.stat()
        self.assertEqual((after.st_ino, after.st_mtime_ns), (before.st_ino, before.st_mtime_ns))

    def test_standard_input_goes_to_standard_output(self):
        for text in (FAULTY, MENDED):
            self.assertEqual(self.succeeds(whilec("check", "--fix", "-", input=text)), MENDED)

    def test_only_check_mends(self):
        self.fails(whilec("run", "--fix", "-"), 2, "whilec check")


class LanguageTest(CommandTest):
    def said(self, *words, input="", **variables):
        result = whilec(*words, input=input, cwd=self.folder, env={**os.environ, **variables})
        return result.stdout + result.stderr

    def test_order_of_the_variables(self):
        text = {code: self.said("check", "absent", "--messages", code) for code in ("en", "hu", "it")}
        self.assertEqual(len(set(text.values())), 3)
        for code, variables in (("en", {}), ("hu", {"LANG": "hu_HU.UTF-8"}),
                                ("it", {"LANG": "hu_HU", "LC_MESSAGES": "it_CH"}),
                                ("en", {"LC_ALL": "de_DE", "LC_MESSAGES": "it_IT"}),
                                ("en", {"LC_ALL": "C", "LANG": "hu_HU"}),
                                ("hu", {"LC_ALL": "", "LANG": "hu_HU"}),
                                ("it", {"LANGUAGE": "de:it:hu", "LC_ALL": "hu_HU"}),
                                ("hu", {"LANGUAGE": "de", "LANG": "hu_HU"})):
            self.assertEqual(self.said("check", "absent", **variables), text[code], variables)
        self.assertEqual(self.said("check", "absent", "--messages=en", LANGUAGE="hu"), text["en"])

    def test_every_kind_of_message_is_translated(self):
        self.write("p.while", DIVIDES)
        self.write("unused.while", UNUSED)
        for words, typed, kept in ((["--nonsense"], "", "error:"),
                                   (["check", "unused.while"], "", "warning:"),
                                   (["run", "p.while"], "0", "p.while:1: runtime error:"),
                                   (["run", "p.while"], "many", "'many'"),
                                   (["run", "--interpret", "p.while"], "many", "'many'"),
                                   (["basic"], "HELP", "LOAD"), (["basic"], "lsit", "LIST"),
                                   (["basic"], "10 read x\nRUN\nmany", "'many'")):
            with self.subTest(words=words, typed=typed):
                texts = {self.said(*words, input=typed, LANG=code) for code in ("en", "hu", "it")}
                self.assertEqual([kept in text for text in texts], [True] * 3)
                self.assertEqual(sum("expected" in text for text in texts), typed.endswith("many"))

    def test_built_file_follows_only_the_option(self):
        source = self.write("p.while", DIVIDES)
        for words in (["build", source], ["build", source, "--emit", "html"], [source], ["runtime"]):
            self.assertEqual(self.said(*words, "-o", "-"), self.said(*words, "-o", "-", LANGUAGE="hu"))
        expected = self.said("run", source, input="many", LANG="it")
        for target in TARGETS:
            flags = ("--target", target, "--messages", "it")
            self.assertEqual(execute(self.build(source, *flags), input="many").stderr, expected)
        self.build(source, "--emit", "obj", "--messages", "it", name="p.o")
        self.said("runtime", "--messages", "it", "-o", "runtime.o")
        self.succeeds(run("cc", "p.o", "runtime.o", cwd=self.folder))
        self.assertEqual(execute(self.folder / "a.out", input="many").stderr, expected)
