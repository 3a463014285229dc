#!/usr/bin/env python3
"""Writes a long program, for measuring compile speed.

Usage: large.py LINES FILE [SEED]

FILE's extension picks the language: .while, .bas, .pseudo, or .c for the twin of the While program.
Any other FILE is a stem, which gets all four. The program reads one number. Every statement feeds
the output, so an optimiser cannot drop the work.
"""

import random
import re
import sys
from dataclasses import dataclass
from pathlib import Path

NAMES = [f"v{number}" for number in range(40)]


@dataclass(frozen=True)
class Dialect:
    """How a language writes each piece. {a}, {b} and {c} are variables, and {k} and {odd} numbers."""

    opening: str
    declare: str
    read: str
    initialise: str
    assignments: tuple[str, ...]
    branch: tuple[str, str, str]
    loop: tuple[str, str]
    write: str
    closing: str


WHILE_SUMS = ("{a} + {b} * {k}", "{a} - {b} + {c}", "{a} * {odd} + {b} mod {k}", "{a} + {b} div {k}")

DIALECTS = {
    ".while": Dialect(
        "program large",
        "  natural {a};",
        "begin\n  read(i);",
        "  {a} := i + {k};",
        tuple(f"  {{a}} := {value};" for value in WHILE_SUMS),
        ("  if {a} < {b} then", "  else", "  endif"),
        ("  i := {a} mod 8;\n  while i > 0 do", "  i := i - 1;\n  done"),
        "  write({a});",
        "end",
    ),
    ".c": Dialect(
        "#include <stdio.h>\nint main(void) {{",
        "  unsigned {a} = 0;",
        '  if (scanf("%u", &i) != 1) return 3;',
        "  {a} = i + {k};",
        tuple(f"  {{a}} = {value.replace('mod', '%').replace('div', '/')};" for value in WHILE_SUMS),
        ("  if ({a} < {b}) {{", "  }} else {{", "  }}"),
        ("  i = {a} % 8;\n  while (i > 0) {{", "  i = i - 1;\n  }}"),
        '  printf("%u\\n", {a});',
        "  return 0;\n}}",
    ),
    # Doubles do not wrap, so these sums shrink their operands. "@name:" marks the next line for a goto.
    ".bas": Dialect(
        "let a = 0",
        "let {a} = 0",
        "read i",
        "let {a} = i + {k}",
        (
            "let {a} = {a} / 2 + {b} / {odd} + {k}",
            "let {a} = ({a} - {b} + {c}) / 4",
            "let {a} = {a} * .5 + {b} % {k}",
            "let {a} = {odd} + {b} / {k}",
        ),
        ("if {a} >= {b}\ngoto @else{label}", "goto @end{label}\n@else{label}:", "@end{label}:"),
        (
            "let i = {a} % 8\n@loop{label}:\nif i <= 0\ngoto @end{label}",
            "let i = i - 1\ngoto @loop{label}\n@end{label}:",
        ),
        'print {a}\nprint "\\n"',
        'print "\\n"',
    ),
    ".pseudo": Dialect(
        "",
        "Intero {a}",
        "LEGGI -> i",
        "{a} <- + i {k}",
        (
            "{a} <- + {a} * {b} {k}",
            "{a} <- + - {a} {b} {c}",
            "{a} <- + * {a} {odd} % {b} {k}",
            "{a} <- + {a} / {b} {k}",
        ),
        ("SE {a} < {b} ALLORA <!", "!> ALTRIMENTI <!", "!>"),
        ("i <- % {a} 8\nMENTRE i > 0 ALLORA <!", "i <- - i 1\n!>"),
        'STAMPA <- {a}\nSTAMPA <- "\\n"',
        "",
    ),
}


def generate(dialect: Dialect, length: int, seed: int) -> str:
    """A program of about `length` pieces. A seed gives the same shape in every dialect."""
    chance = random.Random(seed)
    pieces = [dialect.opening.format(), *(dialect.declare.format(a=name) for name in NAMES + ["i"])]
    pieces.append(dialect.read)
    pieces += [dialect.initialise.format(a=name, k=number) for number, name in enumerate(NAMES)]

    def assignments() -> None:
        for _ in range(chance.randrange(1, 5)):
            operands = dict(zip("abc", chance.sample(NAMES, 3)))
            number = chance.randrange(2, 100)
            pieces.append(chance.choice(dialect.assignments).format(**operands, k=number, odd=2 * number + 1))

    while len(pieces) < length:
        fields = dict(zip("ab", chance.sample(NAMES, 2)), label=str(len(pieces)))
        pick = chance.random()
        if pick < 0.5:
            assignments()
            continue
        first, *rest = dialect.branch if pick < 0.8 else dialect.loop if pick < 0.95 else (dialect.write,)
        pieces.append(first.format(**fields))
        for piece in rest:
            assignments()
            pieces.append(piece.format(**fields))

    pieces += [dialect.write.format(a=name) for name in NAMES]
    return "\n".join([*pieces, dialect.closing.format(), ""])


def number_lines(program: str) -> str:
    """Gives each line of BASIC-lite its number, and puts numbers in place of the marks."""
    lines: list[str] = []
    marks = {}
    for line in program.splitlines():
        if line.startswith("@"):
            marks[line[:-1]] = str(len(lines) + 1)
        else:
            lines.append(f"{len(lines) + 1} {line}\n")
    return re.sub(r"@\w+", lambda mark: marks[mark[0]], "".join(lines))


def main() -> None:
    numbers = [*sys.argv[1:2], *sys.argv[3:]]
    if len(sys.argv) not in (3, 4) or not all(number.isdecimal() for number in numbers):
        sys.exit(__doc__)
    length, seed = int(sys.argv[1]), int(sys.argv[3]) if len(sys.argv) == 4 else 1
    named = Path(sys.argv[2])
    for path in [named] if named.suffix in DIALECTS else [Path(f"{named}{suffix}") for suffix in DIALECTS]:
        program = generate(DIALECTS[path.suffix], length, seed)
        path.write_text(number_lines(program) if path.suffix == ".bas" else program)


if __name__ == "__main__":
    main()
