"""The messages keep to the terms that po/README.md lists."""

import re
import unittest

import polib  # type: ignore

from harness import ROOT

ABOUT_PROGRAMS = "src/(lang|advice|warnings|ide|lsp|glossary)/"
AVOIDED = {"hu": r"\(z\)|operátor|\bkör(é?ben|ök)?\b", "it": r"\b(gir[oi]|modi|lat[oi])\b"}


class TermsTest(unittest.TestCase):
    def test_no_translation_has_an_avoided_word(self):
        for language, avoided in AVOIDED.items():
            texts = [entry.msgstr for entry in polib.pofile(str(ROOT / "po" / f"{language}.po"))]
            self.assertEqual([text for text in texts if re.search(avoided, text)], [])

    def test_only_the_processor_has_registers(self):
        for language in AVOIDED:
            for entry in polib.pofile(str(ROOT / "po" / f"{language}.po")):
                if all(re.match(ABOUT_PROGRAMS, file) for file, _ in entry.occurrences):
                    self.assertNotRegex(f"{entry.msgid} {entry.msgstr}", r"[Rr]egis(z?ter|tr[oi])")
