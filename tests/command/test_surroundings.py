"""The command among unusual descriptors, locales and hosts."""

import os
import subprocess

from harness import ROOT, WHILEC, CommandTest, run, whilec

SLIP = "program p\nbegin\n  write(1)\n  write(2);\nend\n"


class SurroundingsTest(CommandTest):
    def test_fix_replaces_the_text_of_a_file_that_is_named_by_its_descriptor(self):
        for words in ("/dev/stdin <p", "/dev/fd/3 3<p", "/proc/self/fd/3 3<>p", "/dev/./fd/0 <p"):
            with self.subTest(words):
                source = self.write("p", SLIP)
                self.succeeds(run("bash", "-c", f'"$0" check --fix {words}', WHILEC, cwd=self.folder))
                self.assertEqual(source.read_text(), SLIP.replace("(1)", "(1);"))

    def test_output_to_a_descriptor_is_added_to_its_file(self):
        self.write("p.bas", "10 print 1\n")
        for name in ("/dev/stdout", "/dev/./fd/1"):
            log = self.write("log", "before\n")
            self.succeeds(run("bash", "-c", f'"$0" p.bas -o {name} >>log', WHILEC, cwd=self.folder))
            self.assertRegex(log.read_text(), r"(?s)\Abefore\n.*main:")

    def test_the_c_locale_is_english_whatever_language_says(self):
        for setting in ({"LC_ALL": "C"}, {"LC_MESSAGES": "POSIX", "LANG": "hu_HU"}, {"LANG": "C"}):
            environment = {"LANGUAGE": "hu", **setting}
            self.fails(whilec("check", "absent", env=environment), 1, "cannot read")
            chosen = whilec("check", "absent", "--messages=it", env=environment)
            self.assertNotIn("cannot read", chosen.stderr)

    def test_extensions_come_from_the_options_or_else_the_environment(self):
        source = self.write("p.while",
                            "program p integer i; begin for i := 1 to 2 do write(3 ** i); done end")
        for words, variable in ((["--with", "for", "--with=power"], "nonsense"), ([], "for,power")):
            result = whilec("run", source, *words, "--dialect", "integer", env={"WHILEC_WITH": variable})
            self.assertEqual(self.succeeds(result), "3\n9\n")
        self.fails(whilec("check", source, "--with", "", "--dialect=integer", env={"WHILEC_WITH": "all"}), 1)
        self.fails(whilec("check", source, env={"WHILEC_WITH": "powr"}), 2, "WHILEC_WITH", "'power'")
        self.assertRegex(self.succeeds(whilec("extensions")), r"(?m)^for .*for=exclusive")

    def test_an_option_of_while_chooses_it_unless_the_name_says_otherwise(self):
        unnamed, named = self.write("p.txt", "12 34 abc\n"), self.write("p.bas", "10 print 1\n")
        for option in ("--dialect=2019", "--with=for"):
            self.assertEqual(self.succeeds(whilec("lex", unnamed, option)),
                             "szamkonstans: 12\nszamkonstans: 34\nvaltozo: abc\n")
            self.assertEqual(self.succeeds(whilec("run", named, option)), "1")
        unnamed.write_text("10 print 1\n")
        self.assertEqual(self.succeeds(whilec("run", unnamed, env={"WHILEC_DIALECT": "bare"})), "1")

    def test_an_endless_trace_ends_with_its_pipe(self):
        source = self.write("p.bas", "10 let a = a + 1\n20 goto 10\n")
        reader, writer = os.pipe()
        os.close(reader)
        with os.fdopen(writer, "w") as pipe:
            result = subprocess.run([WHILEC, "run", "--trace", source], stderr=pipe, restore_signals=False,
                                    timeout=20, check=False)
        self.assertEqual(result.returncode, 3)

    def test_run_installs_nothing_on_another_kind_of_machine(self):
        self.write("uname", '#!/bin/sh\n[ "$1" = -m ] && echo aarch64 || echo Linux\n').chmod(0o755)
        # Alone in its folder, the script could not install or build even if it tried.
        (self.folder / "tools").mkdir()
        script = self.write("tools/run", (ROOT / "tools" / "run").read_bytes())
        result = run("bash", script, env={"PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.fails(result, 1, "Linux on aarch64", "playground")
