"""The BASIC-lite environment, from a pipe and on a real pseudo-terminal."""

import fcntl
import os
import select
import subprocess
import termios

from harness import ROOT, WHILEC, CommandTest, whilec

SAVED = ROOT / "tests" / "programs" / "saved-by-1.0.bas"
UP, LEFT, BACKSPACE, CTRL_C, CTRL_D = "\x1b[A", "\x1b[D", "\x7f", "\x03", "\x04"
PROMPT = "basic> "


class PipeTest(CommandTest):
    def session(self, *lines, arguments=()):
        result = whilec("basic", *arguments, input="\n".join(lines), cwd=self.folder)
        self.succeeds(result)
        return result

    def test_lines_are_sorted_replaced_and_deleted(self):
        result = self.session("30 print 3", "10 print 1", "20 print 2", "10 print 4", "-20", "-99", "list")
        self.assertEqual((result.stdout, result.stderr), ("10 print 4\n30 print 3\n", ""))

    def test_comments_keep_their_place(self):
        result = self.session("0 b", "20 print 2", "0 a", "10 print 1", "0 c", "30 print 3", "10 print 5",
                              "-20", "0 d", "LIST", "-30", "LIST")
        self.assertEqual(result.stdout, "0 a\n10 print 5\n0 b\n0 c\n30 print 3\n0 d\n"
                                        "0 a\n10 print 5\n0 b\n0 c\n0 d\n")

    def test_program_reads_its_lines_and_leaves_the_rest(self):
        typed = ('10 read x\n20 let a = a + x\n30 print a\n40 print "\\n"\n'
                 "RUN\n4\nRun\n5\nNEW\nLIST\nEND\nHELP\n")
        for data in (typed, "\ufeff" + typed.replace("\n", "\r\n")):
            result = self.session(data)
            self.assertEqual((result.stdout, result.stderr), ("4\n5\n", ""))
        with self.write("typed", typed).open("rb") as file:
            self.assertEqual(self.succeeds(whilec("basic", stdin=file)), "4\n5\n")

    def test_program_survives_every_error(self):
        self.write("broken.bas", "10 print 1\n20 prnt 2\n")
        self.write("twice.bas", "10 print 1\n10 print 2\n")
        for lines, phrase in ((["10 print (1"], ")"), (["lsit"], "LIST"), (["print 1"], "number"),
                              (["LOAD"], "name"), (["NEW now"], "NEW"), (["LOAD absent"], "absent"),
                              (["LOAD broken.bas"], "broken.bas:2"), (["LOAD twice.bas"], "twice.bas:2"),
                              (["LOAD ."], "error"), (["SAVE absent/file"], "absent/file"),
                              (["RUN"], "runtime error"), (["20 goto 99", "RUN", "-20"], "99")):
            with self.subTest(lines=lines):
                result = self.session("10 print 1 / a", *lines, "LIST")
                self.assertEqual(result.stdout, "10 print 1 / a\n")
                self.assertIn(phrase, result.stderr)

    def test_unfinished_program_can_be_saved_and_loaded(self):
        self.assertEqual(self.session("10 goto 99", "SAVE draft", "NEW", "LOAD draft", "LIST").stdout,
                         "10 goto 99\n")

    def test_file_of_the_first_release_loads_and_saves_unchanged(self):
        result = self.session("SAVE my copy.bas", "RUN", arguments=[SAVED])
        self.assertEqual(result.stdout, SAVED.with_suffix(".out").read_text())
        self.assertEqual((self.folder / "my copy.bas").read_bytes(), SAVED.read_bytes())

    def test_options_reach_run(self):
        lines = ("10 if 1", "20 print 1", "30 print 2", "RUN")
        self.assertEqual(self.session(*lines).stdout, "12")
        self.assertEqual(self.session(*lines, arguments=["--basic-if", "else"]).stdout, "1")

    def test_help_names_every_command(self):
        text = self.session("help").stdout
        for command in ("HELP", "RUN", "LIST", "NEW", "LOAD", "SAVE", "END"):
            self.assertIn(command, text)

    def test_missing_file_at_the_start(self):
        self.fails(whilec("basic", self.folder / "absent.bas"), 1, "absent.bas")


class TerminalTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.terminal, inner = os.openpty()
        self.addCleanup(os.close, self.terminal)
        self.process = subprocess.Popen(
            [WHILEC, "basic", "--color", "never"], stdin=inner, stdout=inner, stderr=inner, cwd=self.folder,
            env={"TERM": "xterm", "HOME": str(self.folder)}, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        os.close(inner)
        self.unread = b""
        self.assertIn("HELP", self.press("", PROMPT))

    def press(self, keys, awaited):
        """Presses keys, and gives what the screen gets before the awaited text."""
        os.write(self.terminal, keys.encode())
        while awaited.encode() not in self.unread:
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], (awaited, self.unread))
            self.unread += os.read(self.terminal, 4096)
        before, _, self.unread = self.unread.partition(awaited.encode())
        return before.decode().replace("\r", "")

    def enter(self, line, awaited=PROMPT):
        self.press(line + "\r", "\n")
        return self.press("", awaited)

    def test_a_whole_sitting(self):
        for line in ("0 doubles a number", '10 print "Szám? "', "20 read x", "30 print x * 3 + 0"):
            self.assertEqual(self.enter(line), "")
        self.enter(UP + LEFT * 4 + BACKSPACE + "2")
        self.assertIn("error", self.enter("40 print (1"))
        listing = '0 doubles a number\n10 print "Szám? "\n20 read x\n30 print x * 2 + 0\n'
        self.assertEqual(self.enter("list"), listing)

        self.enter("run", "Szám? ")
        self.assertEqual(self.enter("21").strip(), "42")
        self.enter("run", "Szám? ")
        self.assertIn("runtime error", self.enter("many"))

        self.enter('1 print "looping\\n"')
        self.enter("2 goto 2")
        self.enter("run", "looping")
        self.assertIn("Stopped", self.press(CTRL_C, PROMPT))
        self.enter("-1")
        self.enter("-2")

        self.assertIn("absent", self.enter("save absent/file"))
        self.assertIn("absent", self.enter("load absent"))
        self.assertEqual(self.enter("list"), listing)

        self.enter("save my program.bas")
        self.enter("new")
        self.assertEqual(self.enter("list"), "")
        self.enter("load my program.bas")
        self.assertEqual(self.enter("list"), listing)
        self.press("end\r", "\n")
        self.assertEqual(self.process.wait(60), 0)

    def test_asks_before_dropping_unsaved_lines(self):
        self.write("other.bas", "10 print 2\n")
        self.enter("10 print 1")
        for keys in ("new\r", "load other.bas\r", "end\r", CTRL_D):
            self.press(keys, "[y/N] ")
            self.enter("n")
            self.assertEqual(self.enter("list"), "10 print 1\n")
        self.enter("end", "[y/N] ")
        self.press("y\r", "\n")
        self.assertEqual(self.process.wait(60), 0)

    def test_interrupt_at_the_prompt_drops_only_the_line(self):
        self.enter("10 print 1")
        self.press("20 print 2", "print 2")
        self.wait_until_reading()
        self.press(CTRL_C, PROMPT)
        self.assertEqual(self.enter("list"), "10 print 1\n")

    def wait_until_reading(self):
        """A signal interrupts a read only once the read has begun."""
        while True:
            with open(f"/proc/{self.process.pid}/stat") as status:
                if status.read().split()[2] != "R":
                    return
