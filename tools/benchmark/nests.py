"""Whether vectors slow a program down, on the random nests of loops that the differential runner writes.

A nest ends within milliseconds, so a loop is put around its whole program. Each round reads the input anew,
and so no compiler can share work among the rounds.
"""

import math
import re
import statistics
import subprocess
from pathlib import Path

from .builds import SCALAR, WIDTHS, our_builds
from .kernels import options_of
from .measure import LANGUAGES, Command, Failure, Setup, sha256
from .race import Race
from .results import Goal, Results

NAMES = {".while": "while", ".bas": "basic", ".pseudo": "pseudo"}
SEEDS = range(7_000_000, 7_003_030, 101)  # far from those of the tests
BOUND = 1.5
DURATION = 0.040  # of a timed run without vectors, in seconds
LAST_LINES = 10**14


def repeated(text: str, extension: str) -> str:
    """The program, in a loop that goes on until the number before a round's input is 0."""
    if extension == ".pseudo":
        return f"Intero again\nLEGGI -> again\nMENTRE again > 0 ALLORA <!\n{text}\nLEGGI -> again\n!>\n"
    if extension == ".bas":
        ending = enumerate(["read again", "if again > 0", "goto 2", 'print ""'], LAST_LINES)
        return f'{text}\n1 read again\n2 print ""\n' + "".join(f"{place} {line}\n" for place, line in ending)
    head, body = re.split(r"(?m)^begin$", text.rstrip().removesuffix("end"))
    number = "integer" if "--dialect integer" in head else "natural"
    stop = "" if "--dialect bare" in head else ";"
    read = f"read(again){stop}"
    return f"{head}{number} again{stop}\nbegin\n{read}\nwhile again > 0 do{body}{read}\ndone\nend\n"


def race_nest(setup: Setup, extension: str, seed: int) -> Race | None:
    """None for a program that stops on an error, or whose later rounds differ from its first."""
    words = [str(setup.differential), "--nests", "--show", "--lang", NAMES[extension], "--seed", str(seed)]
    shown = subprocess.run(words, capture_output=True, text=True, check=False)
    if shown.returncode != 0:
        raise Failure(shown.stderr)
    source, stdin = setup.scratch / f"nest{extension}", setup.scratch / "nest.in"
    source.write_text(shown.stdout)
    plain = setup.executable(source, *options_of(source), "--vectors", SCALAR).rename(setup.scratch / "plain")
    source.write_text(repeated(shown.stdout, extension))
    builds = our_builds(setup, source)

    def input_for(rounds: int) -> Path:
        stdin.write_text(f"1\n{shown.stderr}\n" * rounds + "0\n")
        return stdin

    try:
        stdin.write_text(shown.stderr)
        output = Command("timeout", 1, plain, stdin=stdin).output()
        Command("timeout", 2, builds[SCALAR], stdin=input_for(2)).check(sha256(output * 2))
    except Failure:
        return None
    rounds = 1
    while (seconds := setup.race([Command(builds[SCALAR], stdin=input_for(rounds))], 1)[0]) < DURATION / 4:
        rounds *= 4
    rounds = math.ceil(rounds * DURATION / seconds)
    race = Race(setup, builds, input_for(rounds), sha256(output * rounds))
    if race.vector_builds():
        race.go_on(builds, 1)  # Checking a long output takes time, which would hide a loss.
        race.go_on(race.scalar_rivals(BOUND), 2 * setup.runs)
    return race


def nests(setup: Setup, results: Results) -> None:
    if not setup.differential.is_file():
        raise Failure(f"the section nests needs {setup.differential}; --differential names another")
    table = results.table("nests", "language", "drawn", "timed", "with vectors", "median", "worst")
    ratios: dict[str, dict[str, float]] = {width.vectors: {} for width in WIDTHS}
    for extension, language in LANGUAGES.items():
        races = {seed: race for seed in SEEDS if (race := race_nest(setup, extension, seed))}
        own = [race.ratio(name, SCALAR) for race in races.values() for name in race.vector_builds()]
        if not own:
            raise Failure(f"no random nest of {language} could be timed with vectors")
        counts = len(SEEDS), len(races), sum(bool(race.vector_builds()) for race in races.values())
        table.add(language, *map(str, counts), f"{statistics.median(own):.2f}", f"{max(own):.2f}")
        for name, found in ratios.items():
            found |= {f"{language} seed {seed}": race.ratio(name, SCALAR) for seed, race in races.items()}
    for width in WIDTHS:
        what = f"Random nests over their time without vectors{width.remark}"
        results.goals.append(Goal.worst(what, ratios[width.vectors], BOUND))
