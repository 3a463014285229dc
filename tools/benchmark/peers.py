"""The peers: a kernel's twin as gcc and clang compile it, for any x86-64 and for this very processor."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .measure import BENCH, Command, cached, sha256

COMPILERS = {"gcc": "g++", "clang": "clang++"}
TUNINGS: dict[str, list[str]] = {"": [], " native": ["-march=native"]}
HEADERS = BENCH / "twins"


@dataclass(frozen=True)
class Peer:
    name: str
    command: Command
    peak: float  # in MiB


@cache
def circumstances(compiler: str) -> list[bytes]:
    """All that a compiled twin depends on, apart from its source and the options."""
    features = re.findall(rb"(?m)^(?:model name|flags)\s*:.*", Path("/proc/cpuinfo").read_bytes())[:2]
    headers = [path.read_bytes() for path in sorted(HEADERS.glob("*.h"))]
    return [Command(compiler, "--version").output(), *features, *headers]


def checked_peak(program: Path, stdin: Path, checksum: str) -> float:
    """A program need only be checked once for an input, so the result is kept beside it."""
    note = program.with_name("peak-" + sha256(stdin.read_bytes() + checksum.encode())[:16])
    if not note.exists() or not note.read_text():
        note.write_text(str(Command(program, stdin=stdin).check(checksum)))
    return float(note.read_text())


def peers_of(kernel: Path, checksum: str) -> list[Peer]:
    needs_strings = kernel.suffix == ".pseudo"
    twin = kernel.parent / "twins" / (kernel.stem + (".cpp" if needs_strings else ".c"))
    stdin = kernel.with_suffix(".in")
    peers = []
    for name, cpp_compiler in COMPILERS.items():
        compiler = cpp_compiler if needs_strings else name
        for tuning, options in TUNINGS.items():
            program = cached(
                name,
                [twin.read_bytes(), *circumstances(compiler)],
                *(compiler, "-O3", "-ffp-contract=off", *options, "-I", HEADERS, twin, "-lm", "-o"),
            )
            peak = checked_peak(program, stdin, checksum)
            peers.append(Peer(name + tuning, Command(program, stdin=stdin), peak))
    return peers
