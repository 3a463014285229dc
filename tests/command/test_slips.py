"""Each file under tests/slips gets the messages that stand beside it.

NAME.expected is what `whilec check` prints, and NAME.fixed, if it exists, what `--fix` makes of the file.
A folder that has the name of a dialect of While is checked in that dialect, and the folder "extended"
with all extensions. WHILEC_BLESS=1 rewrites both files.

Each short.txt holds many small slips, each after a ">", with their messages and mends below them. One is the
body of a program, or a whole program if it begins with "@". A "¶" is a line end.
"""

import os

from diagnosing import apply, diagnose, mends_of
from harness import EXTENSIONS, ROOT, CommandTest, whilec


def options_of(slip):
    if slip.parent.name == "extended":
        return ["--with", "all"]
    return ["--dialect", slip.parent.name] if slip.parent.name in ("integer", "bare") else []


def frame_of(folder):
    """The extension of a short slip, and what stands before and after it."""
    if folder == "basic":
        return ".bas", "1 read x\n2 read y\n3 read n\n4 print x + y + n\n", "\n"
    if folder == "pseudo":
        variables = {"a": "Intero", "b": "Intero", "r": "Reale", "s": "Stringa", "c": "Carattere"}
        return ".pseudo", "".join(f"{kind} {name}\nLEGGI -> {name}\nSTAMPA <- {name}\n"
                                  for name, kind in variables.items()), "\n"
    text = ("program p natural x; natural count; boolean b; "
            "begin read(x); read(count); read(b); write(x = count = b);\n")
    text = {"integer": text.replace("natural", "integer"), "bare": text.replace(";", "")}.get(folder, text)
    return ".while", text, "\nend"


class SlipsTest(CommandTest):
    def matches(self, text, path):
        if os.environ.get("WHILEC_BLESS"):
            path.write_bytes(text)
        self.assertEqual(text.decode(), path.read_bytes().decode())

    def test_messages_and_mends(self):
        slips = sorted(path for path in (ROOT / "tests" / "slips").rglob("*") if path.suffix in EXTENSIONS)
        self.assertTrue(slips)
        for slip in slips:
            with self.subTest(slip=slip.name):
                result = whilec("check", "--messages", "en", *options_of(slip), slip.name, cwd=slip.parent)
                self.matches(result.stderr.encode(), slip.with_suffix(".expected"))
                self.assertEqual(result.returncode, 1 if ": error: " in result.stderr else 0)
                if slip.with_suffix(".fixed").exists():
                    copy = self.write(slip.name, slip.read_bytes())
                    whilec("check", "--fix", *options_of(slip), copy)
                    self.matches(copy.read_bytes(), slip.with_suffix(".fixed"))

    def test_short_slips(self):
        for path in sorted((ROOT / "tests" / "slips").rglob("short.txt")):
            extension, heading, ending = frame_of(path.parent.name)
            lines = path.read_text(encoding="utf-8").splitlines()
            slips = [line[2:] for line in lines if line.startswith("> ")]
            texts = [slip[1:] if slip[0] == "@" else heading + slip + ending for slip in slips]
            texts = [text.replace("¶", "\n") for text in texts]
            said = diagnose(self.folder, texts, extension, *options_of(path))
            shown = ""
            for slip, text, found in zip(slips, texts, said):
                shown += f"> {slip}\n"
                for each in found:
                    shown += f"  {each['line']}:{each['column']}: {each['severity']}: {each['message']}\n"
                    for mend in mends_of(each):
                        mended = apply(text, mend).removeprefix(heading).removesuffix(ending)
                        mended = mended.replace("\n", "¶")
                        shown += f"    {'sure' if mend['sure'] else 'mend'}: {mended}\n"
            with self.subTest(folder=path.parent.name):
                self.matches(shown.encode(), path)
