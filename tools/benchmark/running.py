"""How fast compiled programs run: the kernels against their twins, and strings as they grow."""

import statistics
from pathlib import Path
from typing import Sequence

from .measure import BENCH, LANGUAGES, Command, Failure, Setup, cached, sha256
from .results import Goal, Results, Table, mebibytes, milliseconds

PEERS = {".c": ("gcc", "clang"), ".cpp": ("g++", "clang++")}
OUTPUT_KERNEL = "output.while"


def all_kernels() -> list[Path]:
    return [kernel for extension in LANGUAGES for kernel in sorted(BENCH.glob("*" + extension))]


def checksum_of(kernel: Path) -> str:
    for line in (BENCH / "outputs.sha256").read_text().splitlines():
        checksum, name = line.split()
        if name == kernel.name:
            return checksum
    raise Failure(f"bench/outputs.sha256 has no line for {kernel.name}")


def peer_programs(kernel: Path) -> list[Path]:
    """The kernel's twin, as gcc and as clang compile it."""
    twin = BENCH / "twins" / (kernel.stem + (".cpp" if kernel.suffix == ".pseudo" else ".c"))
    sources = [path.read_bytes() for path in [twin, *sorted(twin.parent.glob("*.h"))]]
    return [
        cached(
            f"{kernel.stem}-{peer}",
            [*sources, Command(peer, "--version").output()],
            *(peer, "-O3", "-ffp-contract=off", twin, "-lm", "-o"),
        )
        for peer in PEERS[twin.suffix]
    ]


def measure_kernel(setup: Setup, kernel: Path, table: Table) -> float:
    """Adds the kernel's row, and returns our time over the faster peer's."""
    programs = [setup.executable(kernel), *peer_programs(kernel)]
    commands = [Command(program, stdin=kernel.with_suffix(".in")) for program in programs]
    our_peak, *peer_peaks = [command.check(checksum_of(kernel)) for command in commands]
    times = setup.race(commands)
    ratio = times[0] / min(times[1:])
    peaks = (our_peak, min(peer_peaks))
    table.add(kernel.name, *map(milliseconds, times), f"{ratio:.2f}", *map(mebibytes, peaks))
    return ratio


def kernels(setup: Setup, results: Results, chosen: Sequence[Path]) -> None:
    table = results.table(
        "kernels", "kernel", "whilec", "gcc -O3", "clang -O3", "ratio", "our memory", "peer memory"
    )
    ratios = results.ratios
    for kernel in chosen:
        try:
            ratios[kernel.name] = measure_kernel(setup, kernel, table)
        except (Failure, OSError) as failure:
            results.failures.append(f"{kernel.name}: {failure}")
            table.add(kernel.name, "FAILED")

    output_ratio = ratios.pop(OUTPUT_KERNEL, None)
    if ratios:
        mean = statistics.geometric_mean(ratios.values())
        worst = max(ratios, key=ratios.__getitem__)
        results.goals += [
            Goal(f"Run time over the faster peer's, geometric mean of {len(ratios)} kernels", mean, 0.85),
            Goal(f"The same for the worst kernel, {worst}", ratios[worst], 1.25),
        ]
    if output_ratio:
        results.goals.append(Goal(f"The same for {OUTPUT_KERNEL}", output_ratio, 0.3))


def strings(setup: Setup, results: Results) -> None:
    """Linear time shows as a steady cost for each byte; quadratic time would raise it tenfold a row."""
    program = setup.executable(BENCH / "other" / "growth.pseudo")
    table = results.table("strings", "bytes", "time", "for each byte", "peak memory")
    costs = []
    for length in (10**6, 10**7, 10**8):
        request = setup.scratch / "length"
        request.write_text(f"{length}\n")
        command = Command(program, stdin=request)
        peak = command.check(sha256(request.read_bytes()))
        (seconds,) = setup.race([command])
        costs.append(seconds)
        table.add(f"{length:,}", milliseconds(seconds), f"{seconds / length * 1e9:.2f} ns", mebibytes(peak))
    growth = max(longer / shorter for shorter, longer in zip(costs, costs[1:]))
    results.goals.append(Goal("Time to grow and trim a string ten times as long", growth, 13))
