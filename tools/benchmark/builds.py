"""The programs that race: ours at each width of vectors, and the twins as gcc and clang compile them."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from .kernels import options_of, twin_of
from .measure import BENCH, Command, Setup, cached

COMPILERS = {"gcc": "g++", "clang": "clang++"}
HEADERS = BENCH / "twins"
PROCESSOR = Path("/proc/cpuinfo").read_text()
SCALAR = "none"  # our build without vectors


class Width(NamedTuple):
    """A choice of `--vectors`, and the `-march` that gives the peers the same instructions."""

    vectors: str
    march: str
    remark: str

    def peers(self) -> list[str]:
        return [*COMPILERS, *(f"{compiler} {self.march}" for compiler in COMPILERS)]


WIDEST = Width("avx512", "native", "")
WIDTHS = [WIDEST, Width("avx2", "x86-64-v3", ", with AVX2 alone")] if " avx512f" in PROCESSOR else [WIDEST]


def our_builds(setup: Setup, source: Path) -> dict[str, Path]:
    choices = [*(width.vectors for width in WIDTHS), SCALAR]
    return {each: setup.executable(source, *options_of(source), "--vectors", each) for each in choices}


@cache
def circumstances(compiler: str) -> list[bytes]:
    """All that a compiled twin depends on, apart from its source and the options."""
    features = re.findall(rb"(?m)^(?:model name|flags)\s*:.*", PROCESSOR.encode())[:2]
    headers = [path.read_bytes() for path in sorted(HEADERS.glob("*.h"))]
    return [Command(compiler, "--version").output(), *features, *headers]


def peer_build(twin: Path, peer: str) -> Path:
    name, *march = peer.split()
    compiler = COMPILERS[name] if twin.suffix == ".cpp" else name
    options = ["-O3", "-ffp-contract=off", *(f"-march={each}" for each in march)]
    ingredients = [twin.read_bytes(), *circumstances(compiler)]
    return cached(name, ingredients, compiler, *options, "-I", HEADERS, twin, "-lm", "-o")


def peer_builds(kernel: Path) -> dict[str, Path]:
    peers = list(dict.fromkeys(peer for width in WIDTHS for peer in width.peers()))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return dict(zip(peers, pool.map(partial(peer_build, twin_of(kernel)), peers)))
