"""The main path through the playground, in Firefox."""

import unittest

from chromium_test import DOUBLER
from firefox import firefox
from page import Page

EXERCISE = "# Double\n```input\n4\n```\n```output\n8\n```\n"


class FirefoxTest(unittest.TestCase):
    def test_a_lesson(self):
        page = Page(self.enterContext(firefox()))
        page.open_program(DOUBLER.replace(":=", "="), exercise=EXERCISE)
        page.click("#messages .mend")
        page.await_messages()
        self.assertEqual((page.source(), page.text("#messages")), (DOUBLER, "No errors."))
        page.click("#run")
        page.answer("21")
        page.await_text("#state", "Finished")
        self.assertEqual(page.text("#output"), "21\n42\n")

        page.click("#show-diagram")
        page.await_pane("#diagram")
        page.work("#back", "#back")
        self.assertEqual((page.variables(), page.text(".line-running")), ({"n": "21"}, "n := n * 2;"))
        self.assertIn("n * 2", page.text("#diagram .lit"))

        page.choose("#locale", "it")
        page.reload()
        page.await_pane("#task")
        page.click("#check")
        page.await_text(".score", "Ottimo lavoro")
        page.click("#share")
        page.open(page.wait(lambda: page.value("#link")))
        self.assertEqual(page.source(), DOUBLER)
