"""Writing a file destroys nobody's work, and streams may be limited or non-blocking."""

import os
import resource
import shutil
import subprocess
import time

from harness import ROOT, WHILEC, CommandTest, execute, run, wait_until_asleep, whilec

PRIMES = ROOT / "examples" / "primes.while"
SOMEONE = 4321


def size_limit(size):
    """Options for `run`. A build that counts coverage must not write its counts under the limit."""
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
            "env": {**os.environ, "GCOV_PREFIX": "/dev/null"}}


class ReplacingTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.older = self.write("older.asm", "precious")
        self.assembly = self.succeeds(whilec(PRIMES))

    def in_own_mounts(self, script):
        if not shutil.which("unshare") or run("unshare", "-rm", "true").returncode != 0:
            self.skipTest("this user cannot make mounts")
        return run("unshare", "-rm", "sh", "-ec", script, WHILEC, PRIMES, cwd=self.folder)

    def test_another_source_is_never_overwritten(self):
        for name in ("a.while", "b.bas", "c.pseudo", "D.BAS"):
            source = self.write(name, "work")
            (self.folder / f"{name}-link").symlink_to(source)
            for words in (["build", PRIMES, "-o", name], [PRIMES, "-o", name], ["runtime", "-o", name],
                          ["build", PRIMES, "-o", f"{name}-link"]):
                self.fails(whilec(*words, cwd=self.folder), 1, "source")
                self.assertEqual(source.read_text(), "work")
        self.write("a.while.txt", PRIMES.read_bytes())
        self.fails(whilec("build", "a.while.txt", cwd=self.folder), 1, "'a.while'")
        self.succeeds(whilec("build", PRIMES, "-o", self.folder / "new.while"))

    def test_hard_links_stay(self):
        other = self.folder / "other"
        os.link(self.older, other)
        self.build(PRIMES, name="older.asm")
        self.assertEqual(self.succeeds(execute(other)), PRIMES.with_suffix(".out").read_text())
        self.succeeds(whilec(PRIMES, "-o", self.older))
        self.assertEqual(other.read_text(), self.assembly)

    def test_failed_write_leaves_a_linked_file_whole(self):
        os.link(self.older, self.folder / "other")
        for content in ("precious", "precious" * 10_000):
            self.older.write_text(content)
            self.fails(whilec(PRIMES, "-o", self.older, **size_limit(100)), 1, "too large")
            self.assertEqual(self.older.read_text(), content)

    def test_full_disk_leaves_a_linked_file_whole(self):
        result = self.in_own_mounts('mkdir small; mount -t tmpfs -o size=8k none small; cd small;'
                                    'echo precious > a; ln a b; "$0" build "$1" -o a || cat b')
        self.assertEqual(result.stdout, "precious\n")
        self.assertIn("No space", result.stderr)

    def test_running_program_with_links_is_replaced(self):
        program = self.build(self.write("wait.bas", "10 read x"))
        os.link(program, self.folder / "other")
        with subprocess.Popen([program], stdin=subprocess.PIPE) as process:
            self.build(PRIMES)
            process.communicate(b"1\n")
        self.assertEqual(self.succeeds(execute(program)), PRIMES.with_suffix(".out").read_text())

    def test_owner_stays(self):
        try:
            os.chown(self.older, SOMEONE, SOMEONE)
        except OSError:
            self.skipTest("this user cannot give a file away")
        self.succeeds(whilec(PRIMES, "-o", self.older))
        self.assertEqual((self.older.stat().st_uid, self.older.stat().st_gid), (SOMEONE, SOMEONE))
        self.assertEqual(self.older.read_text(), self.assembly)

    def test_attributes_stay(self):
        try:
            os.setxattr(self.older, "user.mark", b"5")
        except OSError:
            self.skipTest("this file system has no attributes")
        self.succeeds(whilec(PRIMES, "-o", self.older))
        self.assertEqual(os.getxattr(self.older, "user.mark"), b"5")

    def test_bind_mounted_file(self):
        self.succeeds(self.in_own_mounts('touch place; mount --bind older.asm place; "$0" "$1" -o place'))
        self.assertEqual(self.older.read_text(), self.assembly)

    def test_writable_file_in_a_read_only_folder(self):
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o700)
        # Root obeys a folder's mode only without this capability.
        plain = ["setpriv", "--bounding-set=-dac_override"] if os.getuid() == 0 else []
        if run(*plain, "test", "!", "-w", self.folder).returncode != 0:
            self.skipTest("this user may write in any folder")
        self.succeeds(run(*plain, WHILEC, PRIMES, "-o", self.older))
        self.assertEqual(self.older.read_text(), self.assembly)

    def test_save_syncs_before_it_renames(self):
        spy = self.write("spy.c", """#include <fcntl.h>
            #include <stdio.h>
            int fsync(int file) { return fputs("sync ", stderr) < 0; }
            int rename(const char* from, const char* to) {
              fputs("rename ", stderr);
              return renameat(AT_FDCWD, from, AT_FDCWD, to);
            }""")
        self.succeeds(run("cc", "-shared", "-fPIC", spy, "-o", self.folder / "spy.so"))
        spied = {**os.environ, "LD_PRELOAD": str(self.folder / "spy.so"),
                 "ASAN_OPTIONS": "verify_asan_link_order=0"}
        result = whilec("basic", input="10 print 1\nSAVE a.bas\n", cwd=self.folder, env=spied)
        self.assertEqual(result.stderr, "sync rename sync ")


class StreamTest(CommandTest):
    def test_input_that_comes_late_on_a_non_blocking_pipe(self):
        for words, text, expected in ((["run", "-"], b"10 print 42\n", b"42"),
                                      (["basic"], b"10 print 42\nRUN\n", b"42")):
            reader, writer = os.pipe()
            os.set_blocking(reader, False)
            with subprocess.Popen([WHILEC, *words], stdin=reader, stdout=subprocess.PIPE) as process:
                for piece in (text[:5], text[5:]):
                    wait_until_asleep(process)
                    os.write(writer, piece)
                    time.sleep(0.05)
                os.close(reader)
                os.close(writer)
                self.assertEqual((process.stdout.read(), process.wait()), (expected, 0))

    def test_output_to_a_full_non_blocking_pipe(self):
        source = self.write("long.bas", "".join(f"{line} print {line}\n" for line in range(1, 5000)))
        for stream, words in (("stdout", ["lex"]), ("stderr", ["--print-after", "lower", "-o", "/dev/null"])):
            reader, writer = os.pipe()
            os.set_blocking(writer, False)
            process = subprocess.Popen([WHILEC, *words, source], **{stream: writer})
            os.close(writer)
            wait_until_asleep(process)
            with open(reader) as received:
                self.assertEqual(received.read(), getattr(whilec(*words, source), stream))
            self.assertEqual(process.wait(), 0)

    def test_run_under_a_size_limit_says_why_it_cannot(self):
        self.fails(whilec("run", PRIMES, **size_limit(1024)), 1, "ulimit -f", "whilec build")
        result = whilec("basic", input="10 print 1\nRUN\nLIST\n", **size_limit(1024))
        self.fails(result, 0, "ulimit -f")
        self.assertEqual(result.stdout, "10 print 1\n")

    def test_standard_output_past_a_size_limit(self):
        with (self.folder / "output").open("wb") as output:
            self.fails(whilec(PRIMES, stdout=output, **size_limit(100)), 1, "too large")
            endless = self.write("endless.bas", "10 print 1\n20 goto 10")
            self.fails(whilec("run", endless, stdout=output, **size_limit(1 << 20)), 3, "too large")

    def test_help_that_cannot_be_written_fails(self):
        for word in ("--help", "--version", "help", "passes"):
            with open("/dev/full", "wb") as full:
                self.fails(whilec(word, stdout=full), 1, "No space left")
