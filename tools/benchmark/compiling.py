"""How fast whilec itself is: against tcc and gcc, as sources grow, and from start to first result."""

import sys
from pathlib import Path
from typing import Iterable

from .measure import BENCH, LANGUAGES, Command, Cost, Setup, cached, sha256
from .results import Goal, Results, Table, mebibytes, milliseconds

LEVELS = ("-O0", "-O2")
NO_OUTPUT = sha256(b"")


def large_program(lines: int, extension: str) -> Path:
    generator = BENCH / "large.py"
    return cached(f"large{lines}{extension}", [generator.read_bytes()], sys.executable, generator, lines)


def to_object(setup: Setup, source: Path, level: str) -> Command:
    return Command(setup.whilec, "build", source, level, "--emit", "obj", "-o", setup.scratch / "ours.o")


def check_large_program(setup: Setup, lines: int, extension: str) -> None:
    """Both levels must print the same, and for While the same as the C twin."""
    request = setup.scratch / "seed"
    request.write_text("7\n")
    source = large_program(lines, extension)
    commands = [Command(setup.whilec, "run", source, level, stdin=request) for level in LEVELS]
    if extension == ".while":
        commands.insert(0, Command("tcc", "-run", large_program(lines, ".c"), stdin=request))
    expected = sha256(commands[0].output())
    for command in commands[1:]:
        command.check(expected)


def checked_race(setup: Setup, commands: Iterable[Command], checksum: str, runs: int) -> list[Cost]:
    first = {command: setup.check(command, checksum) for command in commands}
    return list(setup.improve(first, runs - 1).values())


def race_rows(
    setup: Setup, table: Table, commands: dict[str, Command], checksum: str, runs: int
) -> list[Cost]:
    """Checks and times the commands, and adds a row for each."""
    costs = checked_race(setup, commands.values(), checksum, runs)
    for name, (seconds, peak) in zip(commands, costs):
        table.add(name, milliseconds(seconds), mebibytes(peak))
    return costs


def race_to_object(setup: Setup, table: Table, lines: int, peer: str, runs: int) -> list[Cost]:
    """The costs of our two levels, and then of the peer."""
    check_large_program(setup, lines, ".while")
    source, twin = large_program(lines, ".while"), large_program(lines, ".c")
    commands = {f"whilec {level}": to_object(setup, source, level) for level in LEVELS}
    commands[peer] = Command(*peer.split(), "-c", twin, "-o", setup.scratch / "peer.o")
    return race_rows(setup, table, commands, NO_OUTPUT, runs)


def against_tcc(setup: Setup, results: Results) -> None:
    table = results.table("tcc", "100,000 lines", "time", "peak memory")
    quick, optimised, tcc = race_to_object(setup, table, 100_000, "tcc", 4 * setup.runs)
    results.goals += [
        Goal("Compile time of 100,000 lines at -O0, over tcc's", quick.seconds / tcc.seconds, 1.5),
        Goal("The same at -O2", optimised.seconds / tcc.seconds, 6),
        Goal("Peak memory in MiB for them at -O0", quick.peak, 50),
        Goal("The same at -O2", optimised.peak, 92),
    ]


def against_gcc(setup: Setup, results: Results) -> None:
    table = results.table("gcc", "10,000 lines", "time", "peak memory")
    _, ours, gcc = race_to_object(setup, table, 10_000, "gcc -O2", min(setup.runs, 2))
    lead = gcc.seconds / ours.seconds
    results.goals.append(Goal("gcc -O2's time on 10,000 lines, over ours", lead, 50, at_least=True))


def scaling(setup: Setup, results: Results) -> None:
    table = results.table(
        "scaling", "language", "100,000 lines", "a million", "growth", "100,000 lines", "a million", "growth"
    )
    measured = []
    for extension, language in LANGUAGES.items():
        check_large_program(setup, 100_000, extension)
        for level in LEVELS:
            commands = [to_object(setup, large_program(lines, extension), level) for lines in (10**5, 10**6)]
            times, peaks = zip(*checked_race(setup, commands, NO_OUTPUT, min(setup.runs, 3)))
            time_growth, memory_growth = times[1] / times[0], peaks[1] / peaks[0]
            measured.append((time_growth, memory_growth, peaks[0]))
            table.add(
                f"{language} {level}",
                *(*map(milliseconds, times), f"{time_growth:.1f}"),
                *(*map(mebibytes, peaks), f"{memory_growth:.1f}"),
            )
    time_growth, memory_growth, peak = (max(column) for column in zip(*measured))
    results.goals += [
        Goal("Compile time of ten times the lines, at worst", time_growth, 13),
        Goal("Memory for ten times the lines, at worst", memory_growth, 13),
        Goal("Peak memory in MiB for 100,000 lines, at worst", peak, 150),
    ]


def startup(setup: Setup, results: Results) -> None:
    source = BENCH / "other" / "small.while"
    ours = Command(setup.whilec, "run", source, stdin=source.with_suffix(".in"))
    tcc = Command("tcc", "-run", source.with_suffix(".c"), stdin=ours.stdin)
    table = results.table("startup", "20 lines", "time", "peak memory")
    commands = {"whilec run": ours, "tcc -run": tcc}
    our_cost, tcc_cost = race_rows(setup, table, commands, sha256(tcc.output()), 30 * setup.runs)
    ratio = our_cost.seconds / tcc_cost.seconds
    results.goals.append(Goal("Time of whilec run on 20 lines, over tcc -run's", ratio, 1.5))
