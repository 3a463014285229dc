"""How fast compiled programs run: the kernels against their twins, and strings as they grow."""

import statistics
from pathlib import Path
from typing import Sequence

from .measure import BENCH, LANGUAGES, Command, Failure, Setup, sha256
from .peers import Peer, peers_of
from .results import Goal, Results, mebibytes, milliseconds

OUTPUT_KERNEL = "output.while"
SHORTEST_TIME = 0.010  # A loop that is deleted would otherwise outweigh all the others in the mean.
CONTENDER = 1.2  # A peer that takes more than this times the fastest peer's time runs no more rounds.


def kernels_in(folder: Path) -> list[Path]:
    return [kernel for extension in LANGUAGES for kernel in sorted(folder.glob("*" + extension))]


def checksum_of(kernel: Path) -> str:
    checksums = kernel.with_name("outputs.sha256")
    for line in checksums.read_text().splitlines():
        checksum, name = line.split()
        if name == kernel.name:
            return checksum
    raise Failure(f"{checksums} has no line for {kernel.name}")


def race_peers(setup: Setup, ours: Command, peers: Sequence[Peer]) -> tuple[float, float, Peer]:
    """Our best time, the fastest peer's, and that peer."""
    our_time, *times = setup.race([ours, *(peer.command for peer in peers)], 1)
    best = {peer: time for peer, time in zip(peers, times) if time <= CONTENDER * min(times)}
    if setup.runs > 1:
        again, *times = setup.race([ours, *(peer.command for peer in best)], setup.runs - 1)
        our_time = min(our_time, again)
        best = {peer: min(best[peer], time) for peer, time in zip(best, times)}
    fastest = min(best, key=best.__getitem__)
    return our_time, best[fastest], fastest


def measure_kernels(setup: Setup, results: Results, section: str, chosen: Sequence[Path]) -> dict[str, float]:
    """Makes the section's table, and returns our time over the fastest peer's for each kernel."""
    headings = ("whilec", "peer", "ratio", "our memory", "peer memory", "the fastest peer")
    table = results.table(section, "kernel", *headings)
    ratios = {}
    for kernel in chosen:
        try:
            ours = Command(setup.executable(kernel), stdin=kernel.with_suffix(".in"))
            peak = ours.check(checksum_of(kernel))
            our_time, peer_time, peer = race_peers(setup, ours, peers_of(kernel, checksum_of(kernel)))
        except (Failure, OSError) as failure:
            results.failures.append(f"{kernel.name}: {failure}")
            table.add(kernel.name, "FAILED")
            continue
        ratios[kernel.name] = max(our_time, SHORTEST_TIME) / max(peer_time, SHORTEST_TIME)
        table.add(
            kernel.name,
            *(milliseconds(our_time), milliseconds(peer_time), f"{ratios[kernel.name]:.2f}"),
            *(mebibytes(peak), mebibytes(peer.peak), peer.name),
        )
    return ratios


def add_goals(results: Results, kind: str, ratios: dict[str, float]) -> None:
    if ratios:
        mean = statistics.geometric_mean(ratios.values())
        worst = max(ratios, key=ratios.__getitem__)
        results.goals += [
            Goal(f"Run time over the fastest peer's: mean of {len(ratios)} {kind} kernels", mean, 0.6),
            Goal(f"The same for the worst of them, {worst}", ratios[worst], 1.25),
        ]


def unseen(setup: Setup, results: Results) -> None:
    results.unseen_ratios = measure_kernels(setup, results, "unseen", kernels_in(BENCH / "unseen"))
    add_goals(results, "set-aside", results.unseen_ratios)


def tuned(setup: Setup, results: Results, chosen: Sequence[Path]) -> None:
    ratios = measure_kernels(setup, results, "kernels", chosen)
    output_ratio = ratios.pop(OUTPUT_KERNEL, None)
    add_goals(results, "tuned", ratios)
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
