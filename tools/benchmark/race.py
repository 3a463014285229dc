"""A race among several builds of one program."""

from pathlib import Path
from typing import Iterable

from .builds import SCALAR, WIDTHS
from .measure import Command, Setup

SHORTEST_TIME = 0.010  # A loop that is deleted would otherwise outweigh all the others in the mean.
NEAR = 0.75  # A ratio below this share of its bound is in no doubt after one round.


class Race:
    """The first round checks the outputs. Builds with the same bytes run as one."""

    def __init__(self, setup: Setup, builds: dict[str, Path], stdin: Path, checksum: str) -> None:
        self.setup = setup
        distinct: dict[bytes, Command] = {}
        self.commands = {
            name: distinct.setdefault(program.read_bytes(), Command(program, stdin=stdin))
            for name, program in builds.items()
        }
        self.costs = {command: setup.check(command, checksum) for command in distinct.values()}

    def go_on(self, names: Iterable[str], rounds: int) -> None:
        commands = list(dict.fromkeys(self.commands[name] for name in names))
        self.costs.update(self.setup.improve({command: self.costs[command] for command in commands}, rounds))

    def seconds(self, name: str) -> float:
        return self.costs[self.commands[name]].seconds

    def peak(self, name: str) -> float:
        return self.costs[self.commands[name]].peak

    def fastest(self, names: Iterable[str]) -> str:
        return min(names, key=self.seconds)

    def ratio(self, name: str, other: str) -> float:
        return max(self.seconds(name), SHORTEST_TIME) / max(self.seconds(other), SHORTEST_TIME)

    def vector_builds(self) -> list[str]:
        """Our builds that differ from the one without vectors."""
        names = [width.vectors for width in WIDTHS]
        return [name for name in names if self.commands[name] is not self.commands[SCALAR]]

    def scalar_rivals(self, bound: float) -> list[str]:
        """The builds that must go on, to tell whether vectors take more than `bound` of the scalar time."""
        doubtful = [name for name in self.vector_builds() if self.ratio(name, SCALAR) > NEAR * bound]
        return [*doubtful, SCALAR] if doubtful else []
