"""Messages, mends and the editor's commands."""

from selenium.webdriver import ActionChains, Keys

from chromium_test import DOUBLER, MARKUP, ChromiumTest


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
        page.open_program(DOUBLER.replace(";", ""))
        self.assertNotIn("--", page.text("#messages"))
        self.assertIn("[Dialect: ", page.text("#messages"))
        page.click("#messages .choice")
        self.assertNotEqual(page.value("#dialect"), "2019")
        page.click("#undo")
        self.assertEqual(page.value("#dialect"), "2019")

    def test_basic_lite_has_one_numbering(self):
        self.page.open_program("10 print 1\n20 pritn 2", "basic")
        self.assertEqual(self.page.texts("#messages .place, .cm-lineNumbers"), ["Line 20"])
        self.assertNotIn("line", self.page.text("#messages p"))


class LanguageServerTest(ChromiumTest):
    def await_source(self, text):
        self.page.wait(lambda: self.page.source() == text)

    def test_a_name_is_explained_completed_and_renamed(self):
        page = self.page
        page.open_program("program p\nnatural total;\nbegin\nread(total);\nend")
        ActionChains(self.browser).move_to_element(page.wait(lambda: page.find(".as-variable"))).perform()
        page.await_text(".cm-lsp-hover-tooltip", "natural")
        page.click(".cm-line:nth-child(4)")
        page.press("write(tot")
        page.await_text(".cm-tooltip-autocomplete", "total")
        page.press(Keys.TAB, ");", Keys.LEFT * 3)
        for name, wanted in (("begin", "total"), ("sum", "sum")):
            page.click("#edit-menu summary", "#rename")
            page.wait(lambda: page.texts(".cm-lsp-rename-panel input:focus"))
            page.press(name, Keys.ENTER)
            page.await_text(".cm-lsp-message", "Not renamed")
            self.await_source("program p\nnatural N;\nbegin\nread(N);write(N);\nend".replace("N", wanted))

    def test_lines_are_indented_as_they_are_typed_and_on_request(self):
        page = self.page
        page.open_program("Intero n", "pseudo")
        # The margin comes from the server, so each line waits for its own, as a person's typing would.
        for keys, line in (("\nMENTRE n<3 <!", "MENTRE n<3 <!"), ("\nSTAMPA <- n", "  STAMPA <- n"),
                           ("\nn <- + n 1", "  n <- + n 1"), ("\n!", "  !"), (">", "!>")):
            page.type_at_end(keys)
            page.wait(lambda: page.source().endswith("\n" + line))
        self.await_source("Intero n\nMENTRE n<3 <!\n  STAMPA <- n\n  n <- + n 1\n!>")
        page.click("#edit-menu summary", "#format")
        page.await_text(".cm-content", "n < 3")


class ExtensionsTest(ChromiumTest):
    def test_extensions_are_chosen_shown_kept_and_shared(self):
        page = self.page
        page.open_program("program p\nnatural i;\nnatural array a[3];\nbegin\n"
                          "for i := 0 to 3 do a[i] := 7; done\nend", **{"with": "nonsense,array"})
        page.click("#messages .choice")
        self.assertEqual(page.text("#chosen-extensions"), "for, array")
        self.assertIn("position 3", page.run_to_end())
        page.click("#with-choice summary")
        page.choose("#extensions div:has([value=for]) select", "exclusive")
        page.reload()
        page.click("#share")
        link = page.wait(lambda: page.value("#link"))
        self.browser.execute_script("localStorage.clear()")
        page.open(link)
        self.assertEqual(page.text("#chosen-extensions"), "for=exclusive, array")
        page.step()
        page.run_to_end()
        self.assertEqual(page.variables()["a"], "[7, 7, 7]")
        self.download("linked.while", "#file-menu summary", "#save")
        self.assertEqual(page.text("#notice code"), "whilec run --with for=exclusive,array linked.while")


class ViewsTest(ChromiumTest):
    def test_a_diagram_follows_the_text_and_the_steps_and_downloads(self):
        page = self.page
        page.open_program(DOUBLER)
        page.click("#show-diagram")
        page.click(".cm-line:nth-child(5)")
        page.press(Keys.LEFT, "1")
        source = self.write("linked.while", page.source())
        for kind in ("flowchart", "structogram"):
            page.choose("#diagram-kind", kind)
            page.await_pane("#diagram")
            self.assertIn("n * 21", page.text("#diagram-sheet"))
            self.assertEqual(self.download(f"linked-{kind}.svg", "#download-svg"),
                             self.build(source.name, "--emit", kind, cwd=self.folder).read_bytes())
        self.assertEqual(self.download("linked-structogram.png", "#download-png")[:4], b"\x89PNG")
        page.step()
        self.assertIn("read(n)", page.text("#diagram .lit"))

        page.open_program(f'10 print "{MARKUP}"\n20 goto 10', "basic")
        page.await_text("#diagram-sheet", "<img")
        self.assertEqual(page.texts("#diagram img"), [])
        page.choose("#diagram-kind", "structogram")
        page.await_text("#diagram-status", "goto")

    def test_many_live_ranges_leave_the_instructions_in_sight(self):
        page = self.page
        self.use_screen(1280, 800)
        names = [f"v{letter}" for letter in "abcdefghijklmnopqrstuvwxyz"]
        statements = [f"read({name});" for name in names] + [f"write({name});" for name in names]
        declarations = [f"natural {name};" for name in names]
        page.open_program(" ".join(["program p", *declarations, "begin", *statements, "end"]))
        page.click("#look-inside")
        page.await_views()
        page.click("[aria-controls=ranges]")
        for left in (0, 9999):
            self.browser.execute_script("document.getElementById('ranges').scrollTo(arguments[0], 0)", left)
            self.assertTrue(page.is_in_sight("#ranges .row:nth-child(5) .operation"))
