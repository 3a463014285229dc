"""Checks many small programs in one run of whilec, and applies the mends that it offers."""

import json

from harness import whilec


def diagnose(folder, texts, extension, *options, mode="check"):
    """For each text, the list of its diagnostics as JSON."""
    names = [f"{number}{extension}" for number in range(len(texts))]
    found = {name: [] for name in names}
    for name, text in zip(names, texts):
        (folder / name).write_bytes(text.encode())
    flags = ("--diagnostics", "json", "--messages", "en", *options)
    result = whilec(mode, *flags, *names, cwd=folder, timeout=600)
    assert result.returncode in (0, 1), result.stderr[-2000:]
    for line in result.stderr.split("\n")[:-1]:
        diagnostic = json.loads(line)
        found[diagnostic["file"]].append(diagnostic)
    return [found[name] for name in names]


def errors_of(diagnostics):
    return [diagnostic for diagnostic in diagnostics if diagnostic["severity"] == "error"]


def mends_of(diagnostic):
    return [note for note in diagnostic["notes"] if "edits" in note]


def apply(text, mend):
    starts = [0]
    for line in text.split("\n"):
        starts.append(starts[-1] + len(line) + 1)
    for edit in reversed(mend["edits"]):
        start = starts[edit["line"] - 1] + edit["column"] - 1
        end = starts[edit["endLine"] - 1] + edit["endColumn"] - 1
        text = text[:start] + edit["replacement"] + text[end:]
    return text
