"""The BASIC-lite environment, from a pipe and on a real pseudo-terminal."""

import fcntl
import os
import select
import signal
import subprocess
import termios

from harness import ROOT, WHILEC, CommandTest, wait_until_asleep, whilec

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
        for command in ("HELP", "RUN", "LIST", "RENUM", "NEW", "LOAD", "SAVE", "END"):
            self.assertIn(command, text)

    def test_help_on_one_topic(self):
        for topic in ("print", "PRINT", "let", "read", "goto", "if", "list", "Save"):
            text = self.session(f"HELP {topic}").stdout
            self.assertIn(topic.lower(), text.lower())
            self.assertNotIn("Commands", text)
        self.assertIn("HELP print", self.session("HELP pritn").stderr)

    def test_missing_file_at_the_start_is_a_new_one(self):
        self.session("10 print 1", "SAVE", arguments=["new.bas"])
        self.assertEqual((self.folder / "new.bas").read_text(), "10 print 1\n")
        self.fails(whilec("basic", self.folder / "absent" / "new.bas"), 1, "new.bas")

    def test_bare_save_uses_the_last_name(self):
        self.write("b", "10 print 3\n")
        result = self.session("10 print 1", "SAVE a", "10 print 2", "SAVE", "LOAD b", "20 print 4", "SAVE",
                              "NEW", "SAVE")
        self.assertEqual([(self.folder / name).read_text() for name in "ab"],
                         ["10 print 2\n", "10 print 3\n20 print 4\n"])
        self.assertIn("needs the name", result.stderr)

    def test_save_from_a_pipe_asks_nothing(self):
        other = self.write("other", "older")
        self.session("10 print 1", "SAVE other", "END")
        self.assertEqual(other.read_text(), "10 print 1\n")

    def test_tilde_is_the_home_folder(self):
        result = whilec("basic", input="10 print 1\nSAVE ~/a b\nNEW\nLOAD ~/a b\nLIST", cwd="/",
                        env={"HOME": str(self.folder)})
        self.assertEqual((result.stdout, (self.folder / "a b").read_text()), ("10 print 1\n",) * 2)

    def test_list_takes_a_range(self):
        for part, numbers in (("10-50", (10, 30, 50)), ("30", (30,)), ("31-", (50, 70)), ("-10", (5, 10)),
                              ("20 - 60", (30, 50)), ("40", ())):
            result = self.session(*(f"{number} read a" for number in (5, 10, 30, 50, 70)), f"LIST {part}")
            self.assertEqual(result.stdout, "".join(f"{number} read a\n" for number in numbers))
        for part in ("all", "50-10", "1 2", "1-2-3"):
            self.assertIn("such as 10-50", self.session(f"LIST {part}").stderr)

    def test_quit_and_exit_point_to_end(self):
        for word in ("quit", "EXIT", "exit()"):
            self.assertIn("END", self.session(word).stderr)

    def test_errors_show_only_the_basic_line(self):
        for lines in (["70 print (a"], ["70 goto 99", "RUN"], ["70 print a / b", "RUN"],
                      ["70 read a", "RUN"]):
            errors = self.session("50 read b", "60 let a = b", *lines, "0" if "RUN" in lines else "").stderr
            self.assertIn("line 70", errors)
            self.assertNotRegex(errors, r"program:|stdin|:\d+:|\d \|")

    def test_line_that_the_program_began_is_the_programs(self):
        for typed, output in (("3 4 -20", "3"), ("x -20", ""), ("3" + " 4" * 100_000 + " -20", "3")):
            result = self.session("10 read x", "20 print x", "RUN", typed, "LIST")
            self.assertEqual(result.stdout, output + "10 read x\n20 print x\n")
            self.assertNotIn("whilec: error", result.stderr)

    def test_interrupted_program_keeps_a_line_that_is_still_coming(self):
        with subprocess.Popen([WHILEC, "basic"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
                              start_new_session=True) as process:
            self.addCleanup(process.kill)
            process.stdin.write(b'10 print "?"\n20 read x\n30 goto 30\nRUN\n3 4')
            self.assertEqual(process.stdout.read(1), b"?")
            while fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4)) != bytes(4):
                pass
            os.killpg(process.pid, signal.SIGINT)
            self.assertEqual(process.communicate(b" -30\nLIST 30\n", 60)[0], b"30 goto 30\n")


class OnTerminal(CommandTest):
    def start(self, *words, blocking=True):
        self.terminal, inner = os.openpty()
        os.set_blocking(inner, blocking)
        self.addCleanup(os.close, self.terminal)
        self.process = subprocess.Popen(
            [WHILEC, *words, "--color", "never"], stdin=inner, stdout=inner, stderr=inner, cwd=self.folder,
            env={"TERM": "xterm", "HOME": str(self.folder)}, start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        self.addCleanup(self.process.wait)
        self.addCleanup(self.process.kill)
        os.close(inner)
        self.unread = b""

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


class ProgramOnTerminalTest(OnTerminal):
    def test_error_starts_on_a_fresh_line(self):
        self.write("p.bas", '10 print "a? "\n20 read a\n30 print a\n40 print 1 / a')
        for keys, shown in (("0\r", "0\n0\n"), ("x\r", "x\n"), (CTRL_D, "\n")):
            self.start("run", "p.bas")
            self.press("", "a? ")
            self.assertEqual(self.press(keys, "p.bas:"), shown)

    def test_prompt_on_a_non_blocking_terminal(self):
        self.start("basic", blocking=False)
        self.press("", PROMPT)
        wait_until_asleep(self.process)
        self.enter("10 print 1")
        self.assertEqual(self.enter("list"), "10 print 1\n")


class TerminalTest(OnTerminal):
    def setUp(self):
        super().setUp()
        self.start("basic")
        self.assertIn("HELP", self.press("", PROMPT))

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
        wait_until_asleep(self.process)  # A signal interrupts a read only once the read has begun.
        self.press(CTRL_C, PROMPT)
        self.assertEqual(self.enter("list"), "10 print 1\n")

    def test_line_that_the_program_began_is_the_programs(self):
        listing = '10 print "? "\n20 read x\n30 print "busy\\n"\n40 goto 40\n'
        for line in listing.splitlines():
            self.enter(line)
        self.enter("run", "? ")
        self.enter("x -20")
        self.enter("run", "? ")
        self.enter("3 4 -20", "busy")
        self.press(CTRL_C, PROMPT)
        self.assertEqual(self.enter("list"), listing)

    def test_asks_before_saving_over_another_file(self):
        other = self.write("other.bas", "10 print 2\n")
        self.enter("10 print 1")
        self.assertIn("other.bas", self.enter("save other.bas", "[y/N] "))
        self.enter("")
        self.assertEqual(other.read_text(), "10 print 2\n")
        self.enter("save other.bas", "[y/N] ")
        self.enter("y")
        self.assertEqual(other.read_text(), "10 print 1\n")
        for line in ("save ./other.bas", "save new.bas", "load other.bas", "save ~/other.bas", "save"):
            self.assertEqual(self.enter(line), "")

    def test_keys_type_only_what_they_mean(self):
        ctrl_left, ctrl_right, home, end, delete = "\x1b[1;5D", "\x1b[1;5C", "\x1b[1~", "\x1b[4~", "\x1b[3~"
        page_up, insert, f1, f5, shift_tab = "\x1b[5~", "\x1b[2~", "\x1bOP", "\x1b[15~", "\x1b[Z"
        self.enter('10\tprint "a\tb"')
        self.enter(f"20 print one + two{ctrl_left * 2}x{ctrl_right}y")
        self.enter(f"90 print{home}{delete}3{end} 1{page_up}{insert}{f1}{f5}{shift_tab}")
        self.assertEqual(self.enter("list"), '10 print "a\tb"\n20 print xoney + two\n30 print 1\n')
