"""How fast compiled programs run: the kernels against their twins, and strings as they grow."""

import statistics
from pathlib import Path
from typing import NamedTuple, Sequence

from .builds import SCALAR, WIDEST, WIDTHS, Width, our_builds, peer_builds
from .kernels import checksum_of, has_arrays, input_of, kernels_in
from .measure import BENCH, Command, Failure, Setup, sha256
from .race import NEAR, Race
from .results import Goal, Results, mebibytes, milliseconds

CONTENDER = 1.2  # A peer that takes more than this times the fastest peer's time runs no more rounds.
SCALAR_BOUND = 1.15  # on a kernel's time over its time without vectors


class Kind(NamedTuple):
    """Kernels that share their bounds on our time over the fastest peer's."""

    name: str
    mean: float | None
    worst: float


PLAIN = Kind("without arrays", 0.38, 1.25)
WITH_ARRAYS = Kind("with arrays", 0.9, 1.5)
PRINTING = Kind("that print", None, 0.3)


def kind_of(kernel: Path) -> Kind:
    return WITH_ARRAYS if has_arrays(kernel) else PRINTING if kernel.name == "output.while" else PLAIN


def over_peers(race: Race, width: Width) -> float:
    return race.ratio(width.vectors, race.fastest(width.peers()))


def race_kernel(setup: Setup, kernel: Path, thorough: bool) -> Race:
    """Unless the race is thorough, only the builds that come near a bound get more than one round."""
    builds = our_builds(setup, kernel) | peer_builds(kernel)
    race = Race(setup, builds, input_of(kernel), checksum_of(kernel))
    rivals = race.scalar_rivals(SCALAR_BOUND)
    kind = kind_of(kernel)
    for width in WIDTHS:
        # The round that checks the output is a poor measure of printing.
        if thorough or kind is PRINTING or over_peers(race, width) > NEAR * kind.worst:
            limit = CONTENDER * race.seconds(race.fastest(width.peers()))
            rivals += [width.vectors, *(peer for peer in width.peers() if race.seconds(peer) <= limit)]
    race.go_on(rivals, setup.runs - 1)
    return race


def measure_kernels(
    setup: Setup, results: Results, section: str, chosen: Sequence[Path], thorough: bool
) -> dict[Path, Race]:
    """Races the kernels, and makes the section's table."""
    headings = ["whilec", "peer", "ratio", *(f"with {width.vectors}" for width in WIDTHS[1:]), "over scalar"]
    table = results.table(section, "kernel", *headings, "our memory", "peer memory", "the fastest peer")
    races = {}
    for kernel in chosen:
        try:
            race = races[kernel] = race_kernel(setup, kernel, thorough)
        except (Failure, OSError) as failure:
            results.failures.append(f"{kernel.name}: {failure}")
            table.add(kernel.name, "FAILED")
            continue
        ours, peer = WIDEST.vectors, race.fastest(WIDEST.peers())
        ratios = [*(over_peers(race, width) for width in WIDTHS), race.ratio(ours, SCALAR)]
        table.add(
            kernel.name,
            *(milliseconds(race.seconds(ours)), milliseconds(race.seconds(peer))),
            *(f"{ratio:.2f}" for ratio in ratios),
            *(mebibytes(race.peak(ours)), mebibytes(race.peak(peer)), peer),
        )
    return races


def add_goals(results: Results, title: str, races: dict[Path, Race]) -> None:
    for width in WIDTHS:
        for kind in dict.fromkeys(map(kind_of, races)):
            ratios = {each.name: over_peers(races[each], width) for each in races if kind_of(each) is kind}
            what = f"{title} kernels {kind.name} over the fastest peer{width.remark}"
            if kind.mean:
                mean = statistics.geometric_mean(ratios.values())
                results.goals.append(Goal(f"{what}: the mean", mean, kind.mean))
            results.goals.append(Goal.worst(what, ratios, kind.worst))
        if ratios := {kernel.name: race.ratio(width.vectors, SCALAR) for kernel, race in races.items()}:
            what = f"{title} kernels over their time without vectors{width.remark}"
            results.goals.append(Goal.worst(what, ratios, SCALAR_BOUND))


def unseen(setup: Setup, results: Results) -> None:
    races = measure_kernels(setup, results, "unseen", kernels_in(BENCH / "unseen"), thorough=True)
    add_goals(results, "Set-aside", races)
    results.unseen_ratios = {
        kernel.name: over_peers(race, WIDEST) for kernel, race in races.items() if kind_of(kernel) is PLAIN
    }


def tuned(setup: Setup, results: Results, chosen: Sequence[Path], thorough: bool) -> None:
    add_goals(results, "Tuned", measure_kernels(setup, results, "kernels", chosen, thorough))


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
