"""When files, pipes or input go wrong, the status is the specified one and no older file is harmed."""

import os
import resource
import stat
import subprocess

from harness import ROOT, TARGETS, WHILEC, CommandTest, execute, whilec

PRIMES = ROOT / "examples" / "primes.while"
READERS = {
    "natural.while": "program p natural x; begin write(1); read(x); end",
    "boolean.while": "program p boolean x; begin write(1); read(x); end",
    "real.bas": '10 print "1\\n"\n20 read x',
    "intero.pseudo": 'Intero x\nSTAMPA <- "1\\n"\nLEGGI -> x',
    "reale.pseudo": 'Reale x\nSTAMPA <- "1\\n"\nLEGGI -> x',
}


class CompilerFailureTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.older = self.write("older", "precious")

    def tearDown(self):
        self.assertEqual(self.older.read_text(), "precious")

    def test_missing_source(self):
        self.fails(whilec("build", self.folder / "absent.while", "-o", self.older), 1, "absent.while",
                   "No such file")

    def test_folder_as_source(self):
        result = whilec("build", self.folder, "-o", self.older)
        self.fails(result, 1, str(self.folder))
        self.assertRegex(result.stderr, "folder|directory")

    def test_binary_file_as_source(self):
        result = whilec("build", self.build(PRIMES), "-o", self.older)
        self.fails(result, 1, "error")
        self.assertLess(len(result.stderr), 1000)
        self.assertNotRegex(result.stderr, "[\x00-\x09\x0b-\x1f]")

    def test_error_in_the_source(self):
        source = self.write("bad.while", "program p begin write(x); end")
        self.fails(whilec("build", source, "-o", self.older), 1, "bad.while:1:23: error")

    def test_full_disk(self):
        def allow_small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        # A build that counts coverage must not write its counts under that limit.
        environment = {**os.environ, "GCOV_PREFIX": "/dev/null"}
        result = whilec("build", PRIMES, "-o", self.older, preexec_fn=allow_small_files, env=environment)
        self.fails(result, 1, "older")
        self.assertEqual(list(self.folder.iterdir()), [self.older])

    def test_full_standard_output(self):
        for mode in ([], ["lex"], ["parse"]):
            with self.subTest(mode=mode), open("/dev/full", "wb") as full:
                self.fails(whilec(*mode, PRIMES, stdout=full), 1, "No space left")

    def test_unwritable_output(self):
        for output in (self.folder / "absent" / "program", self.older / "program", self.folder):
            with self.subTest(output=output):
                self.fails(whilec("build", PRIMES, "-o", output), 1, str(output))

    def test_output_to_a_named_pipe_leaves_it_a_pipe(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.succeeds(whilec(PRIMES, "-o", pipe))
        self.assertTrue(stat.S_ISFIFO(pipe.stat().st_mode))
        self.assertIn(b"main:", os.read(reader, 1 << 16))

    def test_source_is_never_overwritten(self):
        source = self.write("primes", PRIMES.read_bytes())
        (self.folder / "symbolic").symlink_to(source)
        os.link(source, self.folder / "hard")
        for output in ([], ["-o", "./primes"], ["-o", "symbolic"], ["-o", "hard"]):
            with self.subTest(output=output):
                self.fails(whilec("build", "primes", *output, cwd=self.folder), 1, "source")
                self.assertEqual(source.read_bytes(), PRIMES.read_bytes())
        with source.open("rb") as redirected:
            self.fails(whilec("build", "-", "-o", source, stdin=redirected), 1, "source")


class ProgramFailureTest(CommandTest):
    def check_input(self, name, typed, phrase):
        for target in TARGETS:
            with self.subTest(name=name, typed=typed[:20], target=target):
                result = execute(self.build(self.write(name, READERS[name]), "--target", target), input=typed)
                self.fails(result, 3, phrase)
                self.assertEqual((result.stdout, result.stderr.count("\n")), ("1\n", 1))

    def test_end_of_input(self):
        for name in READERS:
            self.check_input(name, " \n", "end")

    def test_word_that_does_not_fit(self):
        for name in READERS:
            self.check_input(name, "twelve\n", "twelve")
            self.check_input(name, "x" * 1_000_000, "xxx")

    def test_number_that_does_not_fit(self):
        for name, word in (("natural.while", "4294967296"), ("natural.while", "-1"),
                           ("intero.pseudo", "2147483648"), ("intero.pseudo", "1.5"), ("real.bas", "1,000")):
            self.check_input(name, word, word)

    def test_division_by_zero_names_its_line(self):
        self.write("zero.while", "program p natural x;\nbegin read(x); write(1);\nwrite(1 div x); end")
        result = whilec("run", "zero.while", input="0", cwd=self.folder, stderr=subprocess.STDOUT)
        self.assertEqual(result.returncode, 3)
        self.assertRegex(result.stdout, r"\A1\nzero.while:3: runtime error: .*zero.*\n\Z")

    def test_full_disk(self):
        with open("/dev/full", "wb") as full:
            self.fails(whilec("run", PRIMES, stdout=full), 3, "runtime error")

    def test_closed_pipe_ends_an_endless_program(self):
        source = self.write("endless.bas", "10 print 1\n20 goto 10")
        # Python ignores SIGPIPE, and the second child inherits that.
        for restore_signals, status in ((True, -13), (False, 3)):
            with subprocess.Popen([WHILEC, "run", source], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                  restore_signals=restore_signals) as process:
                self.addCleanup(process.kill)
                self.assertEqual(process.stdout.read(3), b"111")
                process.stdout.close()
                self.assertEqual(process.wait(60), status)
