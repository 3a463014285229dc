"""Each file under tests/slips gets the messages that stand beside it.

NAME.expected is what `whilec check` prints, and NAME.fixed, if it exists, what `--fix` makes of the file.
A folder that has the name of a dialect of While is checked in that dialect. WHILEC_BLESS=1 rewrites both.
"""

import os

from harness import EXTENSIONS, ROOT, CommandTest, whilec


def options_of(slip):
    return ["--dialect", slip.parent.name] if slip.parent.name in ("integer", "bare") else []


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
