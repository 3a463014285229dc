"""Each file under tests/slips gets the messages that stand beside it.

NAME.expected is what `whilec check` prints, and NAME.fixed, if it exists, what `--fix` makes of the file.
A folder that has the name of a dialect of While is checked in that dialect. WHILEC_BLESS=1 rewrites both.

short.txt holds many small slips in While, each after a ">", with their messages and mends below them.
One is the body of a program, or a whole program if it begins with "@".
"""

import os

from diagnosing import apply, diagnose, mends_of
from harness import EXTENSIONS, ROOT, CommandTest, whilec


def options_of(slip):
    return ["--dialect", slip.parent.name] if slip.parent.name in ("integer", "bare") else []


def heading_for(dialect):
    text = "program p natural x; natural count; boolean b; begin read(x); read(count); read(b); write(x = count = b);\n"
    return {"integer": text.replace("natural", "integer"), "bare": text.replace(";", "")}.get(dialect, text)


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
        for path in sorted((ROOT / "tests" / "slips" / "while").rglob("short.txt")):
            heading = heading_for(path.parent.name)
            slips = [line[2:] for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("> ")]
            texts = [(slip[1:] if slip[0] == "@" else f"{heading}{slip}\nend").replace("\\n", "\n") for slip in slips]
            shown = ""
            for slip, text, found in zip(slips, texts, diagnose(self.folder, texts, ".while", *options_of(path))):
                shown += f"> {slip}\n"
                for each in found:
                    shown += f"  {each['line']}:{each['column']}: {each['severity']}: {each['message']}\n"
                    for mend in mends_of(each):
                        mended = apply(text, mend).removeprefix(heading).removesuffix("\nend").replace("\n", "\\n")
                        shown += f"    {'sure' if mend['sure'] else 'mend'}: {mended}\n"
            with self.subTest(dialect=path.parent.name):
                self.matches(shown.encode(), path)
