"""Writes the results into docs/performance.md, between its markers, and draws its chart."""

import os
import platform
import re
import statistics
from pathlib import Path

from .builds import PROCESSOR
from .measure import ROOT, Command, Failure, Setup
from .results import Results

PAGE = ROOT / "docs" / "performance.md"
CHART = PAGE.with_suffix(".svg")
WIN, LOSS, INK = "#2f7fb8", "#d9772b", "#333333"


def draw_chart(ratios: dict[str, float], path: Path) -> None:
    # Only this needs matplotlib, which is slow to load.
    import matplotlib  # type: ignore
    from matplotlib.figure import Figure  # type: ignore

    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "whilec", "font.size": 9})
    names = sorted(ratios, key=ratios.__getitem__, reverse=True)
    values = [ratios[name] for name in names]
    mean = statistics.geometric_mean(values)

    figure = Figure(figsize=(7.5, 1 + 0.22 * len(names)), layout="constrained")
    axes = figure.subplots()
    bars = axes.barh(names, values, color=[LOSS if value > 1 else WIN for value in values], zorder=2)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    axes.bar_label(bars, fmt="%.2f", padding=3, bbox=backing, zorder=3)
    axes.axvline(1, color=INK, linewidth=1, zorder=1, label="the fastest build by gcc or clang")
    axes.axvline(mean, color=INK, linewidth=1, zorder=1, linestyle=":", label=f"geometric mean, {mean:.2f}")
    axes.set(xlim=(0, max(1, *values) * 1.1), ylim=(-0.7, len(names) - 0.3))
    axes.set_xlabel("run time of whilec's code over the fastest peer's; shorter is better")
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(axis="y", length=0)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=2, frameon=False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def describe_machine(setup: Setup) -> list[str]:
    model = re.search(r"model name\s*: (.*)", PROCESSOR)
    vectors = "with AVX2" if " avx2" in PROCESSOR else "without AVX2"
    if " avx512f" in PROCESSOR:
        vectors = "with AVX-512"
    clock = "processor" if setup.processor_time else "wall-clock"
    peers = [Command(*query.split()).output() for query in ("gcc --version", "clang --version", "tcc -v")]
    return [
        f"- {model[1] if model else platform.machine()}, {os.cpu_count()} cores, {vectors}",
        *("- " + version.decode().splitlines()[0] for version in peers),
        f"- `--runs {setup.runs}`, {clock} time",
    ]


def write_page(setup: Setup, results: Results) -> None:
    parts = {name: table.lines for name, table in results.tables.items()}
    parts["machine"] = describe_machine(setup)
    parts["chart"] = [f"![The set-aside kernels without arrays, over the fastest peer]({CHART.name})"]
    text = PAGE.read_text(encoding="utf-8")
    for name, lines in parts.items():
        start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
        if start not in text or end not in text:
            raise Failure(f"{PAGE} lacks the marker {start} or {end}")
        text = "\n".join([text.partition(start)[0] + start, "", *lines, "", end + text.partition(end)[2]])
    draw_chart(results.unseen_ratios, CHART)
    PAGE.write_text(text, encoding="utf-8")
