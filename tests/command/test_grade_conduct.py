"""whilec grade with compilers that misbehave, with bad command lines, and in each form of report.

The mock compilers end by themselves, and take little memory, even if nothing stops them.
"""

import json
import os
import pathlib
import signal
import subprocess
import time
from xml.etree import ElementTree

from harness import ROOT, WHILEC, CommandTest, execute, run, whilec

# It lexes soundly, but for a file with an '@', where it does what its first argument says.
MOCK = r"""
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
int main(int count, char** words) {
  static char text[1 << 16];
  if (read(open(words[count - 1], O_RDONLY), text, sizeof text - 1) < 0) return 9;
  const char* act = strchr(text, '@') && !strchr(text, '#') ? words[1] : "";
  if (!strcmp(act, "hangs")) sleep(20);
  if (!strcmp(act, "crashes")) abort();
  if (!strcmp(act, "reads-input")) getchar();
  if (!strcmp(act, "floods")) for (int n = 0; n < 400; ++n) fwrite(text, 1, sizeof text, stdout);
  if (!strcmp(act, "eats-memory")) memset(malloc(600 << 20), 1, 600 << 20), sleep(20);
  if (!strcmp(act, "leaves-children") && fork() == 0) return setsid(), sleep(20);
  if (!strcmp(act, "overflows")) ((char*)malloc(1))[count] = 0;
  if (!strcmp(act, "maps-a-huge-file") && ftruncate(memfd_create("code", 0), 1L << 40) != 0) abort();
  if (!strcmp(act, "shouts"))
    fputs("\x1b[2J</failure>]]>&\"\x01\xff\xef\xbf\xbf\nNo findings\n", stderr), abort();
  execl(words[2], words[2], "lex", words[count - 1], NULL);
}
"""


def processes_of(program):
    found = []
    for link in pathlib.Path("/proc").glob("[0-9]*/exe"):
        try:
            if link.readlink() == program:
                found.append(link)
        except OSError:
            continue
    return found


class ConductTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()
        self.environment = {**os.environ, "TMPDIR": str(self.scratch)}

    def compile(self, source, name):
        self.succeeds(run("gcc", "-w", "-static", source, "-o", self.folder / name))
        return self.folder / name

    def sound(self):
        return self.compile(ROOT / "tests" / "grade" / "stack_compiler.c", "sound")

    def mock(self):
        return self.compile(self.write("mock.c", MOCK), "mock"), self.sound()

    def grade(self, *arguments):
        options = {"env": self.environment, "cwd": self.folder, "timeout": 600}
        result = whilec("grade", "--count", "0", *arguments, **options)
        self.assertEqual(list(self.scratch.iterdir()), [])
        return result

    def test_a_compiler_that_misbehaves_is_stopped_and_grading_goes_on(self):
        mock, sound = self.mock()
        for act in ("hangs", "reads-input", "floods", "eats-memory", "leaves-children"):
            with self.subTest(act):
                timeout = "1" if act == "hangs" else "15"
                options = "--stage", "lex", "--timeout", timeout, "--report", "json"
                report = json.loads(self.grade(*options, "--", mock, act, sound).stdout)
                findings = [(one["kind"], one["program"]) for one in report["findings"]]
                self.assertEqual(findings, [(act, "@\n")])
                self.assertGreater(report["passed"], 1000)
                self.assertEqual(processes_of(mock), [])

    def kinds_for(self, *command, options=()):
        options = "--stage", "lex", "--only", "foreign-characters", "--report", "json", *options
        return [one["kind"] for one in json.loads(self.grade(*options, "--", *command).stdout)["findings"]]

    def test_a_crash_behind_a_shell(self):
        mock, sound = self.mock()
        self.assertEqual(self.kinds_for("sh", "-c", f'{mock} crashes {sound} "$1"; exit', "sh"), ["crashes"])

    def test_a_crash_behind_a_sanitizer(self):
        mock = self.folder / "sanitized"
        self.succeeds(run("gcc", "-w", "-fsanitize=address", self.write("mock.c", MOCK), "-o", mock))
        self.assertEqual(self.kinds_for(mock, "overflows", self.sound()), ["crashes"])

    def test_a_huge_memory_file_is_no_flood(self):
        mock, sound = self.mock()
        self.assertEqual(self.kinds_for(mock, "maps-a-huge-file", sound), [])

    def test_the_limit_on_memory_can_be_chosen(self):
        hungry = "awk", 'BEGIN { s = "x"; while (length(s) < 2 ^ 26) s = s s; system("sleep 0.3") }'
        options = "--stage", "lex", "--only", "given", "--tests", self.folder / "given", "--report", "json"
        (self.folder / "given").mkdir()
        self.write("given/empty.ok", "")
        for memory, kinds in (("32", ["eats-memory"]), ("1024", [])):
            result = self.grade(*options, "--timeout", "60", "--memory", memory, "--", *hungry)
            report = json.loads(result.stdout)
            self.assertEqual([one["kind"] for one in report["findings"]], kinds)

    def test_a_folder_on_the_path_is_no_command(self):
        (self.folder / "first" / "sound").mkdir(parents=True)
        self.environment["PATH"] = f"{self.folder / 'first'}:{self.folder}"
        self.assertEqual(self.kinds_for(self.sound().name, "lex"), [])

    def test_why_a_script_cannot_start(self):
        for text, reason in (
            ("#!/bin/sh\r\nexit 0\r\n", "Windows line ends"),
            ("#!/usr/bin/env sh\r\nexit 0\r\n", "Windows line ends"),
            ("#!/absent/python\n", "'#!/absent/python'"),
            ("#!/bin/sh\n./unbuilt\n", "./unbuilt"),
        ):
            self.write("mine", text).chmod(0o755)
            self.fails(self.grade("--stage", "lex", "--only", "comments", "--", "./mine"), 2, reason)

    def test_a_long_run_shows_progress_without_a_terminal(self):
        (self.folder / "given").mkdir()
        self.write("given/empty.ok", "")
        options = "--stage", "lex", "--only", "given", "--tests", "given", "--timeout", "20"
        result = self.grade(*options, "--", "sh", "-c", "sleep 3")
        self.assertRegex(result.stderr, r"\Atrying program 1 of 1; findings so far: 0\n")

    def test_what_a_compiler_says_stays_text(self):
        mock, sound = self.mock()
        text, xml = (
            self.grade("--stage", "lex", "--report", form, "--", mock, "shouts", sound).stdout
            for form in ("text", "junit")
        )
        self.assertNotRegex(text, r"[\x00-\x08\x0b-\x1f]|(?m:^No findings)")
        self.assertIn("| No findings", text)
        (failure,) = ElementTree.fromstring(xml).iter("failure")
        self.assertIn("</failure>]]>&", failure.text)

    def test_an_interrupt_leaves_nothing(self):
        mock, sound = self.mock()
        command = [WHILEC, "grade", "--stage", "lex", "--timeout", "15", "--", mock, "hangs", sound]
        with subprocess.Popen(
            command, env=self.environment, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
        ) as grader:
            while not processes_of(mock) and grader.poll() is None:
                time.sleep(0.05)
            grader.send_signal(signal.SIGINT)
        self.assertEqual(grader.returncode, -signal.SIGINT)
        self.assertEqual((processes_of(mock), list(self.scratch.iterdir())), ([], []))

    def test_a_given_test_is_shrunk_saved_and_repeated(self):
        (self.folder / "given").mkdir()
        text = "program rare\r\nnatural n; begin read(n); write(n + 54321); end # \u00e1 #"
        self.write("given/rare.ok", text)
        self.write("given/rare.in", "1")
        script = self.write("mine", 'grep -q 54321 "$2" && exit 4; exec "$1" lex "$2"')
        options = "--stage", "lex", "--tests", "given", "--save", "kept here", "--report", "json"
        report = json.loads(self.grade(*options, "--", "sh", script, self.sound(), "{}").stdout)
        (finding,) = report["findings"]
        self.assertEqual((finding["file"], finding["program"]), ("given/rare.ok", "54321\n"))
        self.assertEqual((self.folder / "kept here" / "01-refuses.while").read_text(), "54321\n")
        self.assertEqual(execute("sh", input=finding["command"], cwd=self.folder).stdout, "status 4\n")

    def test_grading_cannot_start(self):
        self.fails(self.grade("--stage", "lex", "--", "./absent"), 2, "cannot start './absent'")
        self.fails(self.grade("--tests", "absent", "--", "true"), 2, "'absent'")
        self.fails(self.grade("--save", self.write("file", "") / "below", "--", "true"), 2, "cannot save")
        self.fails(self.grade("--stage", "link", "--", "true"), 2)
        self.fails(self.grade(), 2)
        self.environment["PATH"] = str(self.scratch)
        self.fails(self.grade("--", "/bin/true"), 2, "install gcc")
