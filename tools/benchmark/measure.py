"""Runs commands, and measures their time and memory."""

import hashlib
import os
import resource
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Sequence

ROOT = Path(__file__).resolve().parents[2]
BENCH = ROOT / "bench"
CACHE = Path(os.environ.get("WHILEC_BENCH_CACHE") or ROOT / "build" / "bench").resolve()
LANGUAGES = {".while": "While", ".bas": "BASIC-lite", ".pseudo": "Pseudo"}


class Failure(Exception):
    """A command failed or printed the wrong thing, so its time would mean nothing."""


class Cost(NamedTuple):
    seconds: float
    peak: float  # in MiB


class Command:
    """A command line, and the file that it reads as standard input."""

    def __init__(self, *words: object, stdin: Path = Path(os.devnull)) -> None:
        self.words = [str(word) for word in words]
        self.stdin = stdin

    def __str__(self) -> str:
        return shlex.join(self.words)

    def output(self) -> bytes:
        with self.stdin.open("rb") as stdin:
            result = subprocess.run(self.words, stdin=stdin, capture_output=True, check=False)
        if result.returncode != 0:
            message = result.stderr.decode(errors="replace")[:2000]
            raise Failure(f"{self} ended with status {result.returncode}\n{message}")
        return result.stdout

    def check(self, checksum: str) -> float:
        """Runs once, checks the SHA-256 of the output, and returns the peak memory in MiB."""
        # A child starts with its parent's peak, so the parent must be something smaller than Python.
        with tempfile.NamedTemporaryFile("r") as report:
            output = Command("time", "-f", "%M", "-o", report.name, *self.words, stdin=self.stdin).output()
            peak = int(report.read()) / 1024
        if sha256(output) != checksum:
            raise Failure(f"{self} printed the wrong output, which begins {output[:80]!r}")
        return peak

    def seconds(self, processor_time: bool) -> float:
        files = [
            (os.POSIX_SPAWN_OPEN, 0, str(self.stdin), os.O_RDONLY, 0),
            (os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0),
            (os.POSIX_SPAWN_DUP2, 1, 2),
        ]
        environment = dict(os.environ)
        start = time.perf_counter()
        child = os.posix_spawnp(self.words[0], self.words, environment, file_actions=files)
        _, status, usage = os.wait4(child, 0)
        elapsed = time.perf_counter() - start
        if status != 0:
            raise Failure(f"{self} ended with status {os.waitstatus_to_exitcode(status)}")
        return float(usage.ru_utime + usage.ru_stime) if processor_time else elapsed


@dataclass(frozen=True)
class Setup:
    whilec: Path
    differential: Path  # writes random programs
    scratch: Path  # a folder that lasts for this run
    runs: int
    processor_time: bool

    def race(self, commands: Sequence[Command], runs: int = 0) -> list[float]:
        """The best time of each command. They take turns, so that a slow spell hits them alike."""
        rounds = [[each.seconds(self.processor_time) for each in commands] for _ in range(runs or self.runs)]
        return [min(times) for times in zip(*rounds)]

    def clock(self) -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime if self.processor_time else time.perf_counter()

    def check(self, command: Command, checksum: str) -> Cost:
        """A first round, which checks the output too. That makes it a few milliseconds slower than others."""
        start = self.clock()
        peak = command.check(checksum)
        return Cost(self.clock() - start, peak)

    def improve(self, costs: dict[Command, Cost], rounds: int) -> dict[Command, Cost]:
        """The costs after so many more rounds."""
        times = dict(zip(costs, self.race(list(costs), rounds))) if rounds else {}
        return {each: Cost(min(old, times.get(each, old)), peak) for each, (old, peak) in costs.items()}

    def executable(self, source: Path, *options: str) -> Path:
        program = self.scratch / "_".join([source.name, *options, "program"])
        Command(self.whilec, "build", source, "-O2", *options, "-o", program).output()
        return program


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def cached(name: str, ingredients: Sequence[bytes], *maker: object) -> Path:
    """The file that `maker` writes to its last argument. It runs only when an ingredient has changed."""
    recipe = str(Command(*maker)).replace(str(ROOT), "")
    path = CACHE / sha256(b"\0".join([*ingredients, recipe.encode()]))[:16] / name
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            draft = Path(folder) / name
            Command(*maker, draft).output()
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
    return path
