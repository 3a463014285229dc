"""A kernel's files: its source and options, its input, its twin and its checksum."""

import re
import sys
from pathlib import Path

from .measure import BENCH, LANGUAGES, Failure, cached

ARRAYS = "arrays"  # the folder of a set that holds its kernels with arrays


def kernels_in(folder: Path) -> list[Path]:
    patterns = [place + "*" + extension for place in ("", ARRAYS + "/") for extension in LANGUAGES]
    return [kernel for pattern in patterns for kernel in sorted(folder.glob(pattern))]


def has_arrays(kernel: Path) -> bool:
    return kernel.parent.name == ARRAYS


def options_of(source: Path) -> list[str]:
    """Those that a comment on the first line names, as in `# for --with array #`."""
    comment = re.match(r"[#0] for (--[^#\n]*)", source.read_text())
    return comment[1].split() if comment else []


def input_of(kernel: Path) -> Path:
    stdin, recipe, generator = kernel.with_suffix(".in"), kernel.with_suffix(".recipe"), BENCH / "data.py"
    if not recipe.exists():
        return stdin
    ingredients = [generator.read_bytes(), recipe.read_bytes()]
    return cached(stdin.name, ingredients, sys.executable, generator, recipe)


def twin_of(kernel: Path) -> Path:
    return kernel.parent / "twins" / (kernel.stem + (".cpp" if kernel.suffix == ".pseudo" else ".c"))


def checksum_of(kernel: Path) -> str:
    checksums = kernel.with_name("outputs.sha256")
    for line in checksums.read_text().splitlines():
        checksum, name = line.split()
        if name == kernel.name:
            return checksum
    raise Failure(f"{checksums} has no line for {kernel.name}")
