"""Compares whilec with gcc, clang and tcc. A wrong output gives status 1; a missed goal does not."""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Callable

from . import compiling, nests, page, running
from .kernels import kernels_in
from .measure import BENCH, ROOT, Failure, Setup
from .results import Results

DIFFERENTIAL = ROOT / "build" / "fuzz" / "differential"
TUNED = kernels_in(BENCH)
SECTIONS: dict[str, Callable[[Setup, Results], None]] = {
    "unseen": running.unseen,
    "kernels": partial(running.tuned, chosen=TUNED, thorough=False),
    "nests": nests.nests,
    "strings": running.strings,
    "tcc": compiling.against_tcc,
    "gcc": compiling.against_gcc,
    "scaling": compiling.scaling,
    "startup": compiling.startup,
}


def names_of(kernel: Path) -> set[str]:
    return {kernel.name, kernel.stem, kernel.suffix[1:]}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__)
    parser.add_argument(
        "only",
        nargs="*",
        help=f"sections ({', '.join(SECTIONS)}), tuned kernels (such as gcd), or those of a language "
        "(while, bas, pseudo); by default everything",
    )
    parser.add_argument("--whilec", type=Path, default=ROOT / "build" / "whilec", help="measure this command")
    parser.add_argument(
        "--differential", type=Path, default=DIFFERENTIAL, help="take the random nests from this command"
    )
    parser.add_argument("--runs", type=int, default=3, help="keep the best of this many runs (default 3)")
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a busy machine")
    parser.add_argument("--write", action="store_true", help="put the results into docs/performance.md")
    options = parser.parse_intermixed_args()

    known = set(SECTIONS).union(*map(names_of, TUNED))
    for name in options.only:
        if name not in known:
            parser.error(f"there is no section or kernel named {name}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if options.write and options.only:
        parser.error("--write needs a whole run, so that all figures of the page belong together")
    if not options.whilec.is_file():
        parser.error(f"{options.whilec} is not a file")
    return options


def main() -> int:
    options = parse_options()
    sections = [run for name, run in SECTIONS.items() if name in options.only or not options.only]
    chosen = [kernel for kernel in TUNED if names_of(kernel).intersection(options.only)]
    if chosen and "kernels" not in options.only:
        sections.insert(0, partial(running.tuned, chosen=chosen, thorough=True))

    results = Results()
    tools = options.whilec.resolve(), options.differential.resolve()
    with tempfile.TemporaryDirectory(prefix="whilec-bench-") as scratch:
        setup = Setup(*tools, Path(scratch), options.runs, options.cpu)
        for section in sections:
            try:
                section(setup, results)
            except (Failure, OSError) as failure:
                results.failures.append(str(failure))
        if results.goals:
            results.sum_up()
        if results.failures:
            print("", *results.failures, sep="\nerror: ", file=sys.stderr)
            return 1
        if options.write:
            page.write_page(setup, results)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
