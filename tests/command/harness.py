"""What the whole-command tests share: where things are, and how to run whilec and its programs."""

import errno
import itertools
import os
import pathlib
import resource
import subprocess
import tempfile
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ.get("WHILEC_BUILD_DIR") or ROOT / "build")
WHILEC = BUILD / "whilec"

# The tests expect English and the default dialect, whatever their caller has chosen.
for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "WHILEC_DIALECT", "WHILEC_WITH", "NO_COLOR"):
    os.environ.pop(variable, None)
os.environ["LANG"] = "C.UTF-8"

TARGETS = ("x86-64", "i386")
LEVELS = ("-O0", "-O2")
CONFIGURATIONS = tuple(itertools.product(TARGETS, LEVELS))
EXTENSIONS = (".while", ".bas", ".pseudo")


def programs():
    """Every program that has its expected output beside it, as NAME.out."""
    folders = (ROOT / "examples", ROOT / "tests" / "programs")
    return sorted(path for folder in folders for path in folder.rglob("*") if path.suffix in EXTENSIONS)


def input_of(program):
    path = program.with_suffix(".in")
    return path.read_bytes() if path.exists() else b""


def public_folder(name):
    """A folder of other people's files, which we read in place. Skips the test where there is none."""
    public = os.environ.get("WHILEC_PUBLIC_DIR")
    if not public:
        raise unittest.SkipTest("WHILEC_PUBLIC_DIR is not set")
    return pathlib.Path(public) / name


def run(*command, input=b"", memory=None, timeout=60, **options):
    """Runs a command, with at most `memory` bytes of address space. Its output comes back as text."""
    if memory:
        options["preexec_fn"] = lambda: resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    if "stdin" not in options:
        options["input"] = input.encode() if isinstance(input, str) else input
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    result = subprocess.run([str(word) for word in command], timeout=timeout, check=False, **options)
    result.stdout = (result.stdout or b"").decode(errors="surrogateescape")
    result.stderr = (result.stderr or b"").decode(errors="surrogateescape")
    return result


def whilec(*arguments, **options):
    return run(WHILEC, *arguments, **options)


def execute(program, **options):
    """Runs an executable of either target, under qemu-i386 where the kernel runs no 32-bit programs."""
    try:
        return run(program, **options)
    except OSError as error:
        if error.errno != errno.ENOEXEC:
            raise
        return run("qemu-i386", program, **options)


def wait_until_asleep(process):
    """Until a process waits for something, or has ended."""
    while pathlib.Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()[0] in "RD":
        time.sleep(0.005)


class CommandTest(unittest.TestCase):
    """Each test gets an empty folder of its own."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def succeeds(self, result):
        """Checks for status 0, and returns the standard output."""
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def fails(self, result, status, *phrases):
        """Checks the status, and that standard error has each phrase."""
        self.assertEqual(result.returncode, status, result.stderr)
        for phrase in phrases:
            self.assertIn(phrase, result.stderr)

    def build(self, source, *flags, name="program", **options):
        """Compiles `source` to a file in the test's folder, and returns that file."""
        output = self.folder / name
        self.succeeds(whilec("build", source, *flags, "-o", output, **options))
        return output
