"""Messages, mends and the editor's commands."""

from selenium.webdriver import ActionChains

from chromium_test import DOUBLER, ChromiumTest


class MendsTest(ChromiumTest):
    def test_a_mend_shows_its_lines_and_can_be_undone(self):
        page = self.page
        slipped = DOUBLER.replace(":=", "=")
        page.open_program(slipped)
        self.assertEqual(page.texts("#messages .preview > span"), ["n = n * 2;", "n := n * 2;"])
        for button, text in (("#messages .mend", DOUBLER), ("#undo", slipped), ("#redo", DOUBLER)):
            page.click(button)
            self.assertEqual(page.source(), text)

    def test_a_double_click_applies_one_mend(self):
        page = self.page
        page.open_program("program p\nnatural n;\nbegin\n" + "n = 1;\n" * 9 + "end")
        mend = page.find("#messages .mend")
        ActionChains(self.browser).move_to_element(mend).perform()
        place = {"x": mend.rect["x"] + 9, "y": mend.rect["y"] + 9, "button": "left"}
        for count in (1, 2):
            for kind in ("mousePressed", "mouseReleased"):
                self.devtools("Input.dispatchMouseEvent", type=kind, clickCount=count, **place)
            page.await_messages()
        self.assertEqual(page.source().count(":="), 1)

    def test_a_message_points_to_a_control_and_its_choice_can_be_undone(self):
        page = self.page
        page.open_program(DOUBLER.replace("n * 2", "n / 2"))
        self.assertNotIn("--", page.text("#messages"))
        page.click("#messages .mend")
        self.assertNotEqual(page.value("#dialect"), "2019")
        page.click("#undo")
        self.assertEqual(page.value("#dialect"), "2019")

    def test_basic_lite_has_one_numbering(self):
        self.page.open_program("10 print 1\n20 pritn 2", "basic")
        self.assertEqual((self.page.texts("#messages .place"), self.page.texts(".cm-lineNumbers")), (["Line 20"], []))


class ViewsTest(ChromiumTest):
    def test_many_live_ranges_leave_the_instructions_in_sight(self):
        page = self.page
        self.use_screen(1280, 800)
        names = [f"v{letter}" for letter in "abcdefghijklmnopqrstuvwxyz"]
        statements = [f"read({name});" for name in names] + [f"write({name});" for name in names]
        page.open_program(f"program p {''.join(f'natural {name};' for name in names)} begin {''.join(statements)} end")
        page.click("#look-inside")
        page.await_views()
        page.click("[aria-controls=ranges]")
        for left in (0, 9999):
            self.browser.execute_script("document.getElementById('ranges').scrollTo(arguments[0], 0)", left)
            self.assertTrue(page.is_in_sight("#ranges .row:nth-child(5) .operation"))
