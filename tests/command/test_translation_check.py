"""tools/translations finds what is missing or wrong in a catalogue, and refreshes it from the sources."""

import subprocess
import tempfile
import unittest
from pathlib import Path

TOOL = Path(__file__).resolve().parents[2] / "tools" / "translations"
HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
ENGLISH = "{number} is 5% above {{{limit}}}"


def entry(translation, english=ENGLISH, name="too-large"):
    return f'msgctxt "{name}"\nmsgid "{english}"\nmsgstr "{translation}"\n\n'


class TranslationCheckTest(unittest.TestCase):
    def run_tool(self, action, entries):
        with tempfile.TemporaryDirectory() as folder:
            root = Path(folder)
            (root / "src").mkdir()
            (root / "po").mkdir()
            (root / "src/messages.h").write_text(f'auto kLarge = defineMessage("too-large", "{ENGLISH}");\n')
            (root / "po/it.po").write_text(HEADER + entries)
            result = subprocess.run([TOOL, action, "--root", root], capture_output=True, text=True)
            return result.returncode, result.stdout, (root / "po/it.po").read_text()

    def test_placeholders_may_change_places(self):
        self.assertEqual(self.run_tool("check", entry("{limit} < {number}"))[0], 0)

    def test_faults(self):
        for entries, complaint in [
            ("", "no finished translation"),
            (entry(""), "no finished translation"),
            ("#, fuzzy\n" + entry("{number} > {limit}"), "no finished translation"),
            (entry("{number} > {limite}"), "placeholders"),
            (entry("{number}"), "placeholders"),
            (entry("{number} > {limit} }"), "placeholders"),
            (entry("{number} > {limit}") + entry("vecchio", "old", "gone"), "no source has"),
            (entry('un"quoted'), "refuses"),
        ]:
            with self.subTest(entries=entries):
                status, said, _ = self.run_tool("check", entries)
                self.assertEqual(status, 1)
                self.assertIn(complaint, said)

    def test_refresh_adds_the_new_and_drops_the_old(self):
        _, _, catalogue = self.run_tool("refresh", entry("vecchio", "old", "gone"))
        self.assertIn(entry("").strip(), catalogue)
        self.assertNotIn("vecchio", catalogue)
