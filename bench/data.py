#!/usr/bin/env python3
"""Writes a kernel's large input from its recipe. The same recipe always gives the same bytes.

Usage: data.py RECIPE FILE

A line of a recipe is a count of lines to write, and then the fields of each, quoted as in a shell:

    1..6        a random whole number
    0.0..9.9    a random number with as many decimals
    5..8*abc    that many random letters out of these; the length may also be one number
    42          itself
"""

import random
import shlex
import sys
from pathlib import Path


def column(field: str, count: int, chance: random.Random) -> list[str]:
    """The field's value in each of `count` lines."""
    if "*" in field:
        length, letters = field.split("*", 1)
        return ["".join(chance.choices(letters, k=int(each))) for each in column(length, count, chance)]
    if ".." not in field:
        return [field] * count
    ends = field.split("..")
    decimals = len(ends[0].partition(".")[2])
    low, high = (round(float(end) * 10**decimals) for end in ends)
    return [f"{each / 10**decimals:.{decimals}f}" for each in chance.choices(range(low, high + 1), k=count)]


def write_data(recipe: Path, target: Path) -> None:
    chance = random.Random(4)
    with target.open("w") as file:
        for count, *fields in map(shlex.split, recipe.read_text().splitlines()):
            columns = [column(field, int(count), chance) for field in fields]
            file.writelines(" ".join(row) + "\n" for row in zip(*columns))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    write_data(Path(sys.argv[1]), Path(sys.argv[2]))
