"""The whole page speaks Hungarian and Italian."""

import re

import polib  # type: ignore
from selenium.webdriver import Keys

from chromium_test import ChromiumTest
from harness import ROOT
from page import PAGE

# All words in the page, in sight or not, but for those that are marked as no language's.
WORDS = """
    const texts = [document.title];
    const code = 'script, svg *, .cm-announced *, .item, .item *';
    for (const parent of document.body.querySelectorAll(`:not(${code})`)) {
      texts.push(...['title', 'placeholder', 'aria-label'].map((name) => parent.getAttribute(name) ?? ''));
      if (parent.translate || parent.matches('.cm-placeholder')) {
        texts.push(...[...parent.childNodes].filter((node) => node instanceof Text).map(({data}) => data));
      }
    }
    return texts.map((text) => text.trim()).filter((text) => /\\p{L}{2}/u.test(text));"""


def sentences_of(locale):
    """Matches each translation, whatever fills its placeholders."""
    sentences = [entry.msgstr.strip() for entry in polib.pofile(str(ROOT / "po" / f"{locale}.po"))]
    parts = [re.split(r"\{\w+\}", sentence) for sentence in sentences]
    worded = [".*".join(map(re.escape, each)) for each in parts if re.search(r"\w\w", "".join(each))]
    return re.compile(f"(?s)(?:{'|'.join(worded)}):?")


class WordsTest(ChromiumTest):
    def test_no_text_is_left_in_english(self):
        page = self.page
        for locale, language, first in (("hu", "while", "Beolvas egy számot"), ("it", "pseudo", "LEGGI")):
            with self.subTest(locale=locale):
                self.before_each_page(f"""
                    Object.defineProperty(navigator, 'languages',
                                          {{value: ['de', '{locale}-CH'], configurable: true}});""")
                page.open(PAGE.as_uri())
                self.assertEqual((page.find("html").get_attribute("lang"), page.value("#language")),
                                 (locale, language))
                self.assertIn(first, page.source())
                sentences = sentences_of(locale)
                untranslated = {text for text in self.tour() if not sentences.fullmatch(text)}
                self.browser.execute_script("localStorage.clear(); sessionStorage.clear()")
                self.assertEqual(untranslated, set())

    def tour(self):
        page = self.page
        page.click("#look-inside")
        page.await_views()
        page.work("#run")
        yield from self.browser.execute_script(WORDS)
        page.click("#show-diagram", "#exercises-menu summary", "#exercises button")
        page.await_pane("#task")
        page.click("#check")
        page.wait(lambda: page.texts(".failure"))
        page.work(".failure button", "#step", "#run")
        yield from self.browser.execute_script(WORDS)
        page.type_at_end("x")
        page.await_pane("#diagram")
        for menu, item in (("#edit-menu", "#find"), ("#file-menu", "#earlier-programs"),
                           ("#exercises-menu", "#set-exercise"), ("#exercises-menu", "#mark-class")):
            page.click(f"{menu} summary", item)
            yield from self.browser.execute_script(WORDS)
            page.press(Keys.ESCAPE)

    def test_a_change_of_language_reaches_what_is_shown_already(self):
        page = self.page
        page.open_program("10 if 1\n20 print 2", "basic")
        page.step(2)
        page.choose("#locale", "hu")
        page.await_messages()
        self.assertEqual([page.text(part) for part in ("#state", ".truth", "#messages")],
                         ["Következik: 20. sor", "igaz", "Nincs hiba."])
        page.reload()
        self.assertEqual(page.text("#step").strip(), "Lépés")
