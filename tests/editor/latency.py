"""Times the language server from a key to its messages, and watches its memory."""

import pathlib
import random
import re
import statistics
import sys
import tempfile
import time

from editor import Editor
from harness import ROOT, WHILEC, run

EXTENSIONS = ("while", "bas", "pseudo")
# The lines of a program, and how many keys are typed into it.
SIZES = ((1_000, 400), (100_000, 40))
CHANGES = 10_000


class Typist:
    """Types a stray letter at the end of a random line, and then takes it back."""

    def __init__(self, command, extension, lines):
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder) / f"large.{extension}"
            run(sys.executable, ROOT / "bench" / "large.py", lines, path).check_returncode()
            text = path.read_text()
        self.lines = text.splitlines()
        self.dice = random.Random(1)
        self.editor = Editor(command=command)
        self.editor.initialize()
        self.editor.open(text, uri=path.as_uri())

    def slip_and_mend(self):
        """Gives the milliseconds of each of the two changes."""
        line = self.dice.randrange(len(self.lines))
        start = {"line": line, "character": len(self.lines[line])}
        end = {"line": line, "character": len(self.lines[line]) + 1}
        times = []
        for place, text in ({"start": start, "end": start}, "q"), ({"start": start, "end": end}, ""):
            began = time.perf_counter()
            self.editor.change({"range": place, "text": text})
            times.append(1000 * (time.perf_counter() - began))
        return times

    def mebibytes(self):
        status = pathlib.Path(f"/proc/{self.editor.process.pid}/status").read_text()
        return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024


def main(command):
    print("Milliseconds from a change to its messages: the median, and the 95th percentile.\n")
    print("| program | lines | after a slip | after it is taken back |\n| --- | ---: | ---: | ---: |")
    for lines, keys in SIZES:
        for extension in EXTENSIONS:
            typist = Typist(command, extension, lines)
            columns = zip(*(typist.slip_and_mend() for _ in range(keys // 2)))
            cells = [f"{statistics.median(times):.1f}, {sorted(times)[len(times) * 95 // 100 - 1]:.1f}"
                     for times in columns]
            print(f"| .{extension} | {lines:,} | {' | '.join(cells)} |", flush=True)
            typist.editor.close()

    print(f"\nResident MiB with {SIZES[0][0]:,} lines, after each fifth of {CHANGES:,} changes.\n")
    for extension in EXTENSIONS:
        typist = Typist(command, extension, SIZES[0][0])
        readings = []
        for _ in range(5):
            for _ in range(CHANGES // 10):
                typist.slip_and_mend()
            readings.append(f"{typist.mebibytes():.1f}")
        print(f"- .{extension}: {', '.join(readings)}", flush=True)
        typist.editor.close()


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else WHILEC)
