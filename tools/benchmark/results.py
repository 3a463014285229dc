"""What the benchmark found: tables, and the goals that they meet or miss."""

from dataclasses import dataclass, field
from typing import Sequence

COLUMN_WIDTH = 10
FIRST_COLUMN_WIDTH = 22


class Table:
    """A Markdown table, which prints each row as it comes."""

    def __init__(self, *headings: str) -> None:
        self.widths = [max(COLUMN_WIDTH, len(heading)) for heading in headings]
        self.widths[0] = max(self.widths[0], FIRST_COLUMN_WIDTH)
        self.lines: list[str] = []
        print()
        self.add(*headings)
        self.add("-" * self.widths[0], *("-" * (width - 1) + ":" for width in self.widths[1:]))

    def add(self, first: str, *rest: str) -> None:
        cells = [first.ljust(self.widths[0]), *map(str.rjust, rest, self.widths[1:])]
        self.lines.append("| " + " | ".join(cells) + " |")
        print(self.lines[-1], flush=True)


@dataclass(frozen=True)
class Goal:
    what: str
    measured: float
    bound: float
    at_least: bool = False

    @staticmethod
    def worst(what: str, ratios: dict[str, float], bound: float) -> "Goal":
        name = max(ratios, key=ratios.__getitem__)
        return Goal(f"{what}: the worst of {len(ratios)}, {name}", ratios[name], bound)

    def cells(self) -> Sequence[str]:
        met = self.measured >= self.bound if self.at_least else self.measured <= self.bound
        relation = "≥" if self.at_least else "≤"
        return self.what, f"{self.measured:.2f}", f"{relation} {self.bound:g}", "met" if met else "**missed**"


@dataclass
class Results:
    tables: dict[str, Table] = field(default_factory=dict)
    goals: list[Goal] = field(default_factory=list)
    unseen_ratios: dict[str, float] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    def table(self, section: str, *headings: str) -> Table:
        self.tables[section] = Table(*headings)
        return self.tables[section]

    def sum_up(self) -> None:
        width = max(len(goal.what) for goal in self.goals)
        table = self.table("goals", "what".ljust(width), "measured", "goal", "result")
        for goal in self.goals:
            table.add(*goal.cells())


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{2 if seconds < 0.01 else 1 if seconds < 0.1 else 0}f} ms"


def mebibytes(amount: float) -> str:
    return f"{amount:,.1f} MiB"
