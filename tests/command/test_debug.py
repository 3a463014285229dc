"""Programs built with -g, driven by gdb."""

import contextlib
import errno
import re
import subprocess
import time

from harness import CONFIGURATIONS, ROOT, TARGETS, CommandTest, execute, programs, run, whilec

WHILE = """\
program p
  natural total; boolean big;
begin
  total := 4000000000;
  big := total > 5;
  while total > 3999999998 do
    write(total);
    total := total - 1;
  done
  write(total);
  write(big);
end
"""

BASIC = """\
10 let price = 2.5
20 print "sum: "
30 let price = price * 3
40 print price
"""

PSEUDO = """\
Intero n
Reale x
Carattere c
Stringa s
Stringa vuota
n <- -7
x <- 1.25
c <- 'q'
s <- "<ciao mondo>"
s <- / - s 1 1
SE n < 0 <!
  Intero dentro
  dentro <- 11
  STAMPA <- dentro
!>
SE n < 0 <!
  Reale dentro
  dentro <- 0.5
  STAMPA <- dentro
!>
STAMPA <- s
"""

EXTENDED = """\
program p
  natural array a[5]; natural array unused[2]; natural array huge[200000000]; time t; string s; natural i;
begin
  for i := 0 to 4 do a[i] := i * i; done
  huge[199999999] := 7; t := 09:30; s := "ciao" * 2;
  write(a[3]);
  write(a[i]);
end
"""

# Each fails on its third line, while `n` is 7.
FAILING = {
    "divides.while": "program p natural n; natural zero; begin\nn := 7;\nwrite(n div zero);\nwrite(n); end\n",
    "reads.while": "program p natural n; begin\nn := 7;\nread(n);\nwrite(n); end\n",
    "divides.bas": "10 let n = 7\n20 print n\n30 print n / (n - 7)\n40 print n\n",
    "jumps.bas": "10 let n = 7\n20 goto n + 23\n30 goto n\n40 goto n + 43\n50 print n\n",
    "divides.pseudo": "Intero n\nn <- 7\nSTAMPA <- / n - n 7\nSTAMPA <- n\n",
}


class DebugTest(CommandTest):
    @contextlib.contextmanager
    def started(self, executable):
        """Gives the gdb command that leaves the program stopped at its first instruction."""
        try:
            run(executable)
            native = True
        except OSError as error:
            self.assertEqual(error.errno, errno.ENOEXEC)
            native = False
        if native:
            yield "starti </dev/null >/dev/null"
            return
        socket = self.folder / "gdb.socket"
        socket.unlink(missing_ok=True)
        with subprocess.Popen(["qemu-i386", "-g", socket, executable], stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL) as qemu:
            try:
                while not socket.exists() and qemu.poll() is None:
                    time.sleep(0.02)
                yield f"target remote {socket}"
            finally:
                qemu.kill()

    def debug(self, executable, *steps):
        """Each step is a gdb command, and a pattern for its answer."""
        with self.started(executable) as start:
            commands = [start]
            for command, _ in steps:
                commands += ["echo @@\\n", command]
            # From another folder, gdb can find the source only through the debug information.
            result = run("gdb", "-batch", "-nx", *(f"-ex={command}" for command in commands), executable,
                         stderr=subprocess.STDOUT, cwd="/")
        answers = result.stdout.split("@@\n")[1:]
        self.assertEqual(len(answers), len(steps), result.stdout)
        for (command, pattern), answer in zip(steps, answers):
            self.assertRegex(answer, re.compile(pattern, re.MULTILINE), f"{command}, in:\n{result.stdout}")

    def compiled(self, name, text, target, *flags):
        self.write(name, text)
        return self.build(name, "-g", "--target", target, *flags, cwd=self.folder)

    def debug_while(self, executable):
        self.debug(executable,
                   ("break p.while:5", "line 5"),
                   ("continue", r"^5\s+big := total > 5;"),
                   ("print total", "= 4000000000$"),
                   ("print big", "= false$"),
                   ("next", r"^6\s"),
                   ("print big", "= true$"),
                   ("next", r"^7\s"),
                   ("next", r"^8\s"),
                   ("set variable total = 8", r"\A\Z"),
                   ("break *ki_egesz", "Breakpoint 2"),
                   ("continue", "ki_egesz"),
                   ("backtrace", r"^#1 .* in main \(\) at p.while:10\n\Z"),
                   ("up", r"^10\s"),
                   ("print total", "= 7$"))

    def test_while(self):
        for target in TARGETS:
            with self.subTest(target=target):
                self.debug_while(self.compiled("p.while", WHILE, target, "-O0"))

    def test_an_object_that_cc_links(self):
        runtime, linked = self.folder / "runtime.o", self.folder / "linked"
        for target, flag in (("x86-64", "-m64"), ("i386", "-m32")):
            with self.subTest(target=target):
                self.succeeds(whilec("runtime", "--target", target, "-o", runtime))
                # Another unit's debug information comes first, so that ours must move.
                other = self.write("other.c", "int other(void) { return 1; }\n")
                ours = self.compiled("p.while", WHILE, target, "-O0", "--emit", "obj")
                self.succeeds(run("gcc", flag, "-g", other, ours, runtime, "-o", linked))
                self.debug_while(linked)

    def debug_failure(self, executable, name):
        self.fails(execute(executable), 3, "runtime error")
        self.debug(executable,
                   ("continue", "SIGTRAP"),
                   ("backtrace", rf"in main \(\) at {name}:3\n\Z"),
                   ("frame function main", r"^3\s"),
                   ("print n", "= 7$"),
                   ("continue", "exited with code 03"))

    def test_a_run_time_error_stops_the_program(self):
        runtime, linked = self.folder / "runtime.o", self.folder / "linked"
        for target, flag in (("x86-64", "-m64"), ("i386", "-m32")):
            self.succeeds(whilec("runtime", "--target", target, "-o", runtime))
            for name, text in FAILING.items():
                with self.subTest(target=target, name=name):
                    self.debug_failure(self.compiled(name, text, target, "-O0"), name)
                    ours = self.compiled(name, text, target, "-O0", "--emit", "obj")
                    for library in [runtime] + [ROOT / "runtime" / "io.c"] * name.endswith(".while"):
                        self.succeeds(run("gcc", flag, ours, library, "-o", linked))
                        self.debug_failure(linked, name)

    def test_a_run_time_error_in_optimised_code_has_its_line(self):
        text = "program p natural n; begin while true do\n\nwrite(9 div (3 - n));\nn := n + 1; done end"
        for target in TARGETS:
            with self.subTest(target=target):
                self.debug(self.compiled("p.while", text, target, "-O2"),
                           ("continue", "SIGTRAP"),
                           ("backtrace", r"in main \(\) at p.while:3\n\Z"))

    def test_arrays_times_and_strings_of_while(self):
        for target, flag in (("x86-64", "-m64"), ("i386", "-m32")):
            flags = (target, "-O0", "--with", "all")
            ours = self.compiled("p.while", EXTENDED, *flags, "--emit", "obj")
            self.succeeds(run("gcc", flag, ours, ROOT / "runtime" / "io.c", "-o", self.folder / "linked"))
            for executable in (self.folder / "linked", self.compiled("p.while", EXTENDED, *flags)):
                with self.subTest(target=target, executable=executable.name):
                    self.assertIn("No errors.", self.succeeds(run("llvm-dwarfdump", "--verify", executable)))
                    self.debug(executable,
                               ("break p.while:6", "line 6"),
                               ("continue", r"^6\s"),
                               ("print a", "= {0, 1, 4, 9, 16}$"),
                               ("print a[3]", "= 9$"),
                               ("print unused", "= {0, 0}$"),
                               ("print huge[199999998]@2", "= {0, 7}$"),
                               ("print t", "= 09:30$"),
                               ("print s", "= {length = 8}$"),
                               ("continue", "SIGTRAP"),
                               ("backtrace", r"in main \(\) at p.while:7\n\Z"))

    def test_basic(self):
        for target in TARGETS:
            with self.subTest(target=target):
                self.debug(self.compiled("p.bas", BASIC, target, "-O0"),
                           ("break p.bas:2", "line 2"),
                           ("continue", r"^2\s+20 print"),
                           ("print price", "= 2.5$"),
                           ("next", r"^3\s"),
                           ("next", r"^4\s"),
                           ("print price", "= 7.5$"),
                           ("backtrace", r"\A#0  main \(\) at p.bas:4\n\Z"))

    def test_pseudo(self):
        for target in TARGETS:
            with self.subTest(target=target):
                self.debug(self.compiled("p.pseudo", PSEUDO, target, "-O0"),
                           ("break p.pseudo:10", "line 10"),
                           ("continue", r"^10\s"),
                           ("print n", "= -7$"),
                           ("print x", "= 1.25$"),
                           ("print c", "= 113 'q'$"),
                           ("print s", '= "<ciao mondo>"$'),
                           ("print vuota", '= ""$'),
                           ("next", r"^11\s"),
                           ("print s", '= "ciao mondo"$'),
                           ("print dentro", "No symbol"),
                           ("advance 14", r"^14\s"),
                           ("print dentro", "= 11$"),
                           ("advance 19", r"^19\s"),
                           ("print dentro", "= 0.5$"),
                           ("next", r"^21\s"),
                           ("print dentro", "No symbol"))

    def test_lines_and_frames_of_optimised_code(self):
        for target in TARGETS:
            with self.subTest(target=target):
                self.debug(self.compiled("p.while", WHILE, target, "-O2"),
                           ("break p.while:11", "line 11"),
                           ("continue", r"^11\s+write\(big\);"),
                           ("set backtrace past-main on", r"\A\Z"),
                           ("backtrace", r"\A#0  main \(\) at p.while:11\n#1 .* in \w*[sS]tart\w*"))

    def test_dwarf_is_well_formed(self):
        for program in programs():
            with self.subTest(program=program.name):
                files = [self.build(program, "-g", "--target", target, level, "--emit", kind,
                                    name=target + level + kind)
                         for target, level in CONFIGURATIONS for kind in ("exe", "obj")]
                report = self.succeeds(run("llvm-dwarfdump", "--verify", *files))
                self.assertEqual(report.count("No errors."), len(files), report)
                self.assertEqual(report.count("Verifying unit: 1 / 1"), len(files), report)

    def test_debug_information_changes_no_code(self):
        def code(program, *flags):
            self.succeeds(run("objcopy", "-O", "binary", "--only-section", ".text",
                              self.build(program, "-O2", *flags), self.folder / "text"))
            return (self.folder / "text").read_bytes()

        for program in programs():
            for target in TARGETS:
                with self.subTest(program=program.name, target=target):
                    flags = ("--target", target)
                    self.assertEqual(code(program, *flags), code(program, *flags, "-g"))
