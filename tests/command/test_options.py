"""The modes and options of the command."""

import json

from harness import ROOT, TARGETS, CommandTest, execute, run, whilec

PRIMES = ROOT / "examples" / "primes.while"
BAD = "program p begin write(x); end"


class OptionTest(CommandTest):
    def test_wrong_command_lines(self):
        for words, phrase in (([], "no file"), (["run"], "whilec run FILE"), (["rnu", PRIMES], "rnu"),
                              (["lex", PRIMES, PRIMES], "whilec lex FILE"), (["runtime"], "-o OUT"),
                              ([PRIMES, "--fast"], "--fast"), ([PRIMES, "--emit", "wasm"], "exe|obj"),
                              ([PRIMES, "-O7"], "7"), ([PRIMES, "--target"], "--target needs"),
                              ([PRIMES, "--print-after", "magic"], "magic"),
                              ([PRIMES, "--encoding", "KLINGON"], "KLINGON"),
                              (["grade"], "COMMAND"), (["grade", "stray", "--", "true"], "COMMAND"),
                              (["grade", "--jobs", "0", "--", "true"], "from 1"),
                              (["grade", "--count", "-1", "--", "true"], "'-1'"),
                              (["grade", "--timeout", "nan", "--", "true"], "seconds"),
                              (["run", PRIMES, "--seed", "1"], "whilec grade"),
                              (["run", PRIMES, "-o", "out"], "build"),
                              (["run", PRIMES, "--emit", "ir"], "build")):
            with self.subTest(words=words):
                result = whilec(*words, cwd=self.folder)
                self.fails(result, 2, phrase)
                self.assertEqual(result.stdout, "")

    def test_help_and_version(self):
        self.assertIn("whilec run primes.while", self.succeeds(whilec("--help")))
        self.assertIn("--emit", self.succeeds(whilec("build", "-h")))
        self.assertRegex(self.succeeds(whilec("--version")), r"\Awhilec \d+\.\d+\.\d+\n\Z")

    def test_help_is_a_mode_too(self):
        for words in (["help"], ["help", "build"]):
            self.assertEqual(self.succeeds(whilec(*words, cwd=self.folder)), whilec("--help").stdout)
        self.write("help", PRIMES.read_bytes())
        self.assertIn("main:", self.succeeds(whilec("help", cwd=self.folder)))

    def test_slips_on_the_command_line_get_advice(self):
        for words, status, phrase in ((["biuld", PRIMES], 2, "'whilec build'"),
                                      (["basci"], 1, "'whilec basic'"),
                                      ([PRIMES, "run"], 2, f"whilec run {PRIMES}"),
                                      ([PRIMES, "--traget=i386"], 2, "'--target'"),
                                      (["-verbose", PRIMES], 2, "'--verbose'"),
                                      ([PRIMES, "--emit", "lisitng"], 2, "'listing'"),
                                      ([PRIMES, "--print-after", "lowre"], 2, "'lower'"),
                                      (["run", PRIMES, "12", "-18"], 2, "standard input")):
            with self.subTest(words=words):
                self.fails(whilec(*words, cwd=self.folder), status, phrase)

    def test_assembly_under_a_programs_name_gets_a_note(self):
        self.fails(whilec(PRIMES, "-o", "p", cwd=self.folder), 0, "assembly", "whilec build")
        for words in (["-o", "p.asm"], ["-o", "p", "--emit", "asm"], ["-o", "-"]):
            self.assertEqual(whilec(PRIMES, *words, cwd=self.folder).stderr, "")

    def test_odd_names_are_one_file_each(self):
        for words in (["[1,2]"], ["[]"], ["a,b"], ["%%"], ["++"], ["-1"], ["--", "--help"]):
            self.write(words[-1], BAD)
            result = whilec("check", *words, cwd=self.folder)
            self.fails(result, 1, f"{words[-1]}:1:23")
            self.assertEqual(result.stderr.count("error:"), 1)
        self.succeeds(whilec(PRIMES, "-o", "[3,4]", cwd=self.folder))
        self.assertTrue((self.folder / "[3,4]").exists())

    def test_command_lines_that_mean_the_same(self):
        expected = self.succeeds(whilec(PRIMES))
        for words in (["build", "--emit", "asm", "--target", "i386", "-o", "-", PRIMES],
                      ["--emit=asm", "build", PRIMES, "--target", "i386"],
                      ["-O1", PRIMES], [PRIMES, "-O0", "-O3"], ["--verify", "--lang", "while", PRIMES]):
            self.assertEqual(self.succeeds(whilec(*words)), expected, words)
        self.assertNotEqual(self.succeeds(whilec(PRIMES, "-O0")), expected)

    def test_each_kind_of_output_is_repeatable(self):
        for kind, mark in (("exe", "\x7fELF"), ("obj", "\x7fELF"), ("asm", "main:"), ("listing", "ret"),
                           ("ir", "ki_egesz"), ("cfg", "digraph"), ("html", "</html>")):
            with self.subTest(kind=kind):
                first, second = (whilec("build", PRIMES, "-g", "--emit", kind, "-o", "-") for _ in range(2))
                self.assertIn(mark, self.succeeds(first))
                self.assertEqual(first.stdout, second.stdout)

    def test_binaries_are_named_after_the_source(self):
        for words in ([PRIMES], [PRIMES, "--emit", "obj"], [PRIMES, "--emit", "ir"], ["-"]):
            self.succeeds(whilec("build", *words, cwd=self.folder, input=PRIMES.read_bytes()))
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"a.out", "primes", "primes.o"})

    def test_language_option_outranks_the_name(self):
        source = self.write("really-basic.while", "10 print 5")
        self.assertEqual(self.succeeds(whilec("run", source, "--lang", "basic")), "5")

    def test_check_goes_through_every_file(self):
        files = (self.write("one", BAD), self.folder / "two", self.write("three", BAD), PRIMES)
        result = whilec("check", *files)
        self.fails(result, 1, "one:1:23: error", "two", "three:1:23: error")
        clean = whilec("check", PRIMES, PRIMES)
        self.assertEqual((clean.returncode, clean.stdout, clean.stderr), (0, "", ""))

    def test_warnings_do_not_fail(self):
        result = whilec("run", self.write("unused", "program p natural x; begin write(1); end"))
        self.assertEqual(self.succeeds(result), "1\n")
        self.assertIn("warning", result.stderr)

    def test_lex_and_parse(self):
        text = "program p begin x := 1; end"
        tokens = self.succeeds(whilec("lex", "-", input=text))
        self.assertIn("valtozo: x\noperator: :=\nszamkonstans: 1\n", tokens)
        self.assertIn("utasitas -> ertekadas\n", self.succeeds(whilec("parse", "-", input=text)))

    def test_colour_and_json(self):
        self.assertIn("\x1b[", whilec("check", "-", "--color", "always", input=BAD).stderr)
        self.assertNotIn("\x1b[", whilec("check", "-", input=BAD).stderr)
        result = whilec("check", "-", self.folder / "absent", "--diagnostics", "json", input=BAD)
        in_source, of_file = map(json.loads, result.stderr.splitlines())
        self.assertEqual((in_source["line"], in_source["column"]), (1, 23))
        self.assertIn("absent", of_file["message"])

    def test_reports_go_to_standard_error(self):
        passes = self.succeeds(whilec("passes")).split()
        quiet = self.succeeds(whilec(PRIMES))
        for words, phrases in ((["-v"], ["primes.while"]), (["--time-passes"], [*passes, "total"]),
                               (["--print-after", "all"], [f"after {name}\n" for name in passes])):
            result = whilec(*words, PRIMES)
            self.fails(result, 0, *phrases)
            self.assertEqual(result.stdout, quiet)

    def test_print_after_the_last_pass_shows_the_final_ir(self):
        last = self.succeeds(whilec("passes")).split()[-1]
        result = whilec(PRIMES, "--emit", "ir", "--print-after", last)
        self.assertEqual(result.stderr, f"; after {last}\n{result.stdout}")

    def test_runtime_links_with_objects(self):
        source = ROOT / "examples" / "palindrome.pseudo"
        for target, flag in zip(TARGETS, ("-m64", "-m32")):
            with self.subTest(target=target):
                self.build(source, "--emit", "obj", "--target", target, name="main.o")
                self.succeeds(whilec("runtime", "--target", target, "-o", self.folder / "runtime.o"))
                linked = run("cc", flag, "main.o", "runtime.o", cwd=self.folder)
                self.assertEqual((linked.returncode, linked.stderr), (0, ""))
                result = execute(self.folder / "a.out", input="anna")
                self.assertEqual(self.succeeds(result), "anna è un palindromo\n")

    def test_run_of_32_bit_code_works_or_says_why_not(self):
        result = whilec("run", "--target", "i386", PRIMES)
        if result.returncode == 0:
            self.assertEqual(result.stdout, PRIMES.with_suffix(".out").read_text())
        else:
            self.fails(result, 1, "32-bit", "qemu-i386")
