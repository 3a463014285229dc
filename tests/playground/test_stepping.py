"""What the playground shows of a run is true, and stepping is fit to teach with."""

from selenium.webdriver import Keys

from chromium_test import DOUBLER, ChromiumTest

COUNTER = "10 let i = 0\n20 let i = i + 1\n30 print i\n40 if i < 1000\n50 goto 20"


class TruthTest(ChromiumTest):
    def test_an_edit_ends_a_run_that_waits_for_input(self):
        self.page.open_program("10 read n\n20 print n", "basic")
        self.page.work("#run")
        self.page.type_at_end(" + 1")
        self.assertEqual(self.page.text("#state"), "Stopped, since the program was changed.")
        self.assertFalse(self.page.find("#input").is_displayed())

    def test_after_stop_the_variables_are_those_of_the_last_output(self):
        page = self.page
        page.open_program('10 let i = i + 1\n20 print i\n30 print "\\n"\n40 goto 10', "basic")
        page.step(2)
        page.click("#run")
        page.await_text("#output", "0\n")
        page.click("#stop")
        self.assertIn(int(page.variables()["i"]) - int(page.text("#output").split()[-1]), (0, 1))

    def test_at_the_end_the_variables_are_the_living_ones(self):
        text = "Intero a\nMENTRE a < 2 <!\nIntero b\nSTAMPA <- b\na <- + a 1\n!>\nIntero c\nc <- 7"
        self.page.open_program(text, "pseudo")
        self.page.step()
        self.page.run_to_end()
        self.assertEqual(self.page.variables(), {"a": "2", "c": "7"})

    def test_a_failed_computed_goto_lights_its_own_line(self):
        self.page.open_program("10 read n\n20 let n = n + 1\n30 goto n", "basic")
        self.page.click("#run")
        self.page.answer("4")
        self.page.await_text("#state", "run-time error")
        self.assertEqual(self.page.text(".line-failed"), "30 goto n")
        self.assertRegex(self.page.text("#output .error"), "^Line 30, run-time error: ")

    def test_stop_lays_out_only_the_end_of_a_flood(self):
        page = self.page
        page.open_program('10 print "ciao 😀 "\n20 goto 10', "basic")
        page.click("#run")
        page.await_text("#output", "earlier output is not shown")
        page.click("#stop")
        laid_out = self.browser.execute_script("""
            const texts = document.createTreeWalker(document.getElementById('output'), NodeFilter.SHOW_TEXT);
            let count = 0;
            while (texts.nextNode()) {
              const {parentElement, length} = texts.currentNode;
              if (parentElement.checkVisibility({contentVisibilityAuto: true})) count += length;
            }
            return count;""")
        self.assertGreater(len(page.text("#output")), 100_000)
        self.assertLess(laid_out, 30_000)


class SteppingTest(ChromiumTest):
    def shown(self):
        return self.page.texts("#state, #output, #variables, #trace, .line-running")

    def test_going_back_shows_what_was_shown_before(self):
        page = self.page
        page.open_program(DOUBLER)
        page.step(2)
        page.answer("21")
        page.await_text("#state", "is next")
        seen = [self.shown()]
        for _ in range(2):
            page.step()
            seen.append(self.shown())
        self.assertEqual(page.text("#output"), "21\n42\n")
        for earlier in reversed(seen[:-1]):
            page.work("#back")
            self.assertEqual(self.shown(), earlier)
        page.work("#back")
        self.assertEqual((page.text("#output"), page.variables()), ("", {"n": "0"}))
        page.step(3)
        self.assertEqual(self.shown(), seen[-1])

    def test_a_long_run_can_be_gone_back_into(self):
        page = self.page
        page.open_program(COUNTER, "basic")
        page.run_to_end()
        page.work("#back", "#back")
        self.assertEqual((page.text("#state"), page.variables()), ("Line 30 is next.", {"i": "1000"}))
        self.assertTrue(page.text("#output").endswith("998999"))
        self.assertEqual(page.texts("#trace tr:last-child td"), ["20", "20 let i = i + 1", "1000", ""])

    def test_a_breakpoint_pauses_each_time_and_moves_with_its_line(self):
        page = self.page
        page.open_program(COUNTER, "basic")
        page.click(".breakpoints .cm-gutterElement:nth-child(3)", ".cm-line")
        page.press(Keys.HOME, "5 let j = 1", Keys.ENTER)
        for count in "123":
            page.work("#run")
            self.assertEqual((page.text("#state"), page.variables()["i"]), ("Line 30 is next.", count))
        page.click(".breakpoint")
        self.assertTrue(page.run_to_end().endswith("1000"))

    def test_a_condition_shows_whether_it_held(self):
        self.page.open_program("Intero n\nMENTRE n < 1 <!\nn <- + n 1\n!>", "pseudo")
        self.page.step(5)
        self.assertEqual(self.page.texts("#trace .truth"), ["true", "false"])

    def test_play_steps_by_itself_until_it_is_paused(self):
        page = self.page
        page.open_program(COUNTER, "basic")
        page.work("#play")
        page.find("#speed").send_keys(Keys.END)
        page.await_text("#output", "12")
        page.work("#play")
        self.assertEqual(page.texts("#play.second"), [])
        rows = len(page.texts("#trace tr"))
        page.step()
        self.assertEqual(len(page.texts("#trace tr")), rows + 1)

    def test_one_step_or_enter_too_many_does_no_harm(self):
        page = self.page
        page.open_program(DOUBLER)
        for start in (lambda: page.click("#run"),
                      lambda: (page.click(".cm-line"), page.press(Keys.ENTER, holding=[Keys.CONTROL]))):
            start()
            page.answer("21")
            page.await_text("#state", "Finished")
            page.press(Keys.ENTER)
            self.assertEqual((page.text("#output"), page.source()), ("21\n42\n", DOUBLER))
        page.open_program("10 print 7", "basic")
        page.step(4)
        self.assertEqual((page.text("#state"), page.text("#output")), ("Finished.", "7"))
        page.work("#again")
        self.assertEqual((page.text("#state"), page.text("#output")), ("Line 10 is next.", ""))

    def test_only_a_change_of_meaning_ends_a_run_and_no_button_moves(self):
        page = self.page
        page.open_program(COUNTER, "basic")
        place = page.find("#step").rect
        page.step(2)
        self.assertEqual(page.find("#step").rect, place)
        page.find("#title").send_keys("2")
        page.click("#file-menu summary")
        page.choose("#download-level", "-O0")
        page.choose("#locale", "it")
        page.step()
        self.assertEqual(page.variables(), {"i": "1"})

    def test_pasted_input_is_seen_before_and_as_it_is_read(self):
        page = self.page
        page.open_program('10 read n\n20 print n * 2\n30 print "\\n"\n40 goto 10', "basic")
        page.step(2)
        page.paste("1\n2\n3")
        self.assertEqual(page.find("#input").get_property("rows"), 3)
        page.press(Keys.ENTER)
        page.await_text("#unread", "2 ⏎ 3")
        page.work("#run")
        self.assertEqual(page.text("#output").split(), list("122436"))

    def test_the_newest_change_is_in_sight_on_a_phone_and_on_a_projector(self):
        page = self.page
        names = [f"variable{letter}" for letter in "abcdefghijklmn"]
        lines = [f"let {name} = 1" for name in names] + ['print "a\\nb\\nc\\nd\\ne\\nf\\ng\\n"', "read n"]
        lines += ["let variablen = 2", "print 1"]
        text = "\n".join(f"{number} {line}" for number, line in enumerate(lines, 1))
        for width, height, switches in ((390, 720, ()), (1280, 800, ("#large",))):
            with self.subTest(width=width):
                self.use_screen(width, height)
                page.open_program(text, "basic")
                page.click(*switches, ".cm-line")
                page.press(Keys.END, holding=[Keys.CONTROL])
                page.press(Keys.F9)
                page.click("#run")
                page.answer("5")
                page.await_text("#state", "Line 18 is next")
                for part in ("#step", ".line-running", ".changed", "#trace .value", ".typed"):
                    self.assertTrue(page.is_in_sight(part), part)
        self.assertEqual(page.find(".cm-line").value_of_css_property("font-size"), "21px")
