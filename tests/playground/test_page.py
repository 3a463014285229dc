"""The playground in headless Chromium, opened from its file as by a double click."""

import functools
import http.server
import threading

from selenium.webdriver import Keys

from chromium_test import DOUBLER, MARKUP, ChromiumTest
from harness import ROOT, whilec
from page import BUILT, LANGUAGE_OF, PAGE, fragment

# Each doubles its input: the text, a slip to put in it, and the lines that read and that double.
DOUBLERS = {
    "while": (DOUBLER, (":=", "="), 4, 5),
    "basic": ("10 read n\n20 let n = n * 2\n30 print n", ("print", "pritn"), 1, 2),
    "pseudo": ("Intero n\nLEGGI -> n\nn <- * n 2\nSTAMPA <- n", ("STAMPA", "stampa"), 2, 3),
}

# Puts a fault into the compiler, for any source with a certain word: its worker traps, or hangs.
PLANT_FAULTS = """
const prelude = `
  const set = Uint8Array.prototype.set;
  Uint8Array.prototype.set = function (bytes, offset) {
    const text = new TextDecoder().decode(bytes);
    if (text.includes('trap')) throw new WebAssembly.RuntimeError('unreachable');
    while (text.includes('+hang'));
    set.call(this, bytes, offset);
  };`;
window.Blob = class extends Blob {
  constructor(parts, options) {
    super(options?.type === 'text/javascript' ? [prelude, ...parts] : parts, options);
  }
};
"""


class PageTest(ChromiumTest):
    def test_a_lesson_in_each_language(self):
        page = self.page
        for language, (text, slip, reads, doubles) in DOUBLERS.items():
            with self.subTest(language=language):
                page.open(PAGE.as_uri())
                page.click("#file-menu summary", "#new")
                page.choose("#language", language)
                page.replace_text(text.replace(*slip))
                self.assertEqual(len(page.texts("#messages .error")), 1)
                self.assertIn("cannot run yet", self.page.run_to_end())
                page.click("#messages .mend")
                page.await_messages()
                self.assertEqual((page.source(), page.text("#messages")), (text, "No errors."))
                self.assertIn("2", page.texts(".as-number"))
                self.assertTrue(page.texts(".as-keyword"))

                page.click("#run")
                page.answer("21")
                page.await_text("#state", "Finished")
                self.assertEqual(page.text("#output").split(), ["21", "42"])

                while "input" not in page.text("#state"):
                    page.step()
                self.assertEqual(page.text(".line-running"), text.split("\n")[reads - 1])
                page.answer("5")
                name = 10 * doubles if language == "basic" else doubles
                page.await_text("#state", f"Line {name} is next")
                self.assertEqual(page.text(".line-running"), text.split("\n")[doubles - 1])
                self.assertEqual(page.variables(), {"n": "5"})
                page.step()
                self.assertEqual(page.variables(), {"n": "10"})
                self.assertEqual(page.texts("#trace tr:last-child td"),
                                 [str(name), text.split("\n")[doubles - 1], "10", ""])
                self.assertEqual(self.page.run_to_end().split(), ["5", "10"])

                page.reload()
                self.assertEqual((page.source(), page.text("#messages")), (text, "No errors."))
                page.click("#share")
                link = page.wait(lambda: page.find("#link").get_property("value"))
                self.browser.execute_script("localStorage.clear()")
                page.open(link)
                self.assertEqual((page.source(), page.text("#messages")), (text, "No errors."))

    def test_a_beginner_sees_the_editor_and_the_console_alone(self):
        self.page.open(PAGE.as_uri())
        shown = [pane.get_attribute("id") for pane in self.browser.find_elements("css selector", ".pane")
                 if pane.is_displayed()]
        self.assertEqual(shown, ["writing", "console"])

    def test_endless_programs_leave_the_page_responsive(self):
        page = self.page
        for text in ("10 goto 10", '10 print "again\\n"\n20 goto 10', "10 print 1\n20 goto 10"):
            with self.subTest(text=text):
                page.open_program(text, "basic")
                page.click("#run")
                page.await_text("#output", "earlier output is not shown" if "print" in text else "")
                page.type_at_end("\n30 print 2")
                self.assertIn("before your change", page.text("#state"))
                page.click("#stop")
                self.assertEqual(page.text("#state"), "Stopped.")
                self.assertLess(len(page.text("#output")), 201_000)
                page.reload()
                self.assertEqual(page.source(), text + "\n30 print 2")

    def test_step_pauses_a_running_program(self):
        self.page.open_program("10 let i = i + 1\n20 goto 10", "basic")
        self.page.click("#run")
        self.page.step()
        self.assertRegex(self.page.text("#state"), "Line [12]0 is next")
        self.assertEqual(list(self.page.variables()), ["i"])

    def test_a_string_that_eats_memory_is_a_run_time_error(self):
        text = 'Stringa s\ns <- "ab"\nMENTRE 1 > 0 <!\ns <- + s s\n!>'
        self.page.open_program(text, "pseudo")
        self.assertIn("out of memory", self.page.run_to_end())
        self.assertEqual((self.page.source(), self.page.text(".line-failed")), (text, "s <- + s s"))

    def test_the_input_can_be_ended(self):
        self.page.open_program(DOUBLER)
        self.page.click("#run")
        self.page.await_text("#state", "waiting for input")
        self.page.click("#end-input")
        self.page.await_text("#output .error", "the end of the input")

    def test_a_fault_in_the_compiler_loses_nothing(self):
        page = self.page
        self.before_each_page(PLANT_FAULTS)
        page.open_program("10 print 7", "basic")
        page.click("#look-inside")
        page.type_at_end(" + trap")
        self.assertIn("fault in whilec", page.text("#messages"))
        self.assertIn("fault in whilec", self.page.run_to_end())
        page.await_text("#inside-status", "fault in whilec")
        page.reload()
        self.assertEqual(page.source(), "10 print 7 + trap")
        page.type_at_end(Keys.BACKSPACE * 4 + "1")
        self.assertEqual((page.text("#messages"), self.page.run_to_end()), ("No errors.", "8"))

    def test_stop_ends_a_compiler_that_hangs(self):
        self.before_each_page(PLANT_FAULTS)
        self.page.open_program("10 print 7", "basic")
        self.page.click(".cm-line")
        self.page.press(Keys.END + "+hang")
        self.page.click("#run", "#stop")
        self.assertEqual((self.page.text("#state"), self.page.source()), ("Stopped.", "10 print 7+hang"))

    def test_markup_stays_text(self):
        page = self.page
        text = f'Stringa s\nLEGGI -> s\nSTAMPA <- "{MARKUP}"'
        page.open_program(text, "pseudo", title=MARKUP, dialect=MARKUP)
        page.click("#look-inside")
        page.await_views()
        for _ in range(3):
            page.step()
        page.answer(MARKUP)
        page.await_text("#state", "Line 3 is next")
        page.step()
        self.assertEqual(page.text("#output"), f"{MARKUP}\n{MARKUP}")
        for place in ("#tokens", "#trace", "#variables", "title"):
            self.assertIn(MARKUP, page.text(place))
        page.type_at_end(f'\ns <- * s "{MARKUP}"')
        page.click("#file-menu summary", "#earlier-programs")
        self.assertIn(MARKUP, page.text("#shelved"))
        self.assertEqual((page.texts("img[src]"), len(page.texts("script"))), ([], 1))

    def test_a_damaged_link_gets_a_message_and_destroys_nothing(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        page.type_at_end("2")
        whole = fragment(DOUBLER)
        changed = whole[:40] + ("A" if whole[40] != "A" else "B") + whole[41:]
        for damaged in (whole[:-5], changed, "#program=%%%", "#other", fragment(5), fragment("", "cobol"),
                        fragment("x" * 5_000_000)):
            with self.subTest(link=damaged[:60]):
                page.open(PAGE.as_uri() + damaged)
                self.assertIn("link is damaged", page.find("#notice").text)
                self.assertEqual(page.source(), "10 print 12")

    def test_examples_and_links_leave_the_text_in_my_programs(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        page.type_at_end("2")
        page.click("#examples-menu summary", "#examples button")
        self.assertIn("linked.bas is kept", page.text("#notice"))
        page.type_at_end("# mine #")
        self.browser.get(PAGE.as_uri() + fragment(DOUBLER))
        page.await_text(".cm-content", "n := n * 2")
        page.reload()
        page.click("#file-menu summary", "#earlier-programs")
        self.assertEqual(len(page.texts(".opener")), 3)
        page.click("#shelved li:last-child .opener")
        self.assertEqual((page.source(), self.page.run_to_end()), ("10 print 12", "12"))

    def test_the_menu_has_every_example(self):
        self.page.open(PAGE.as_uri())
        examples = [path.stem for path in (ROOT / "examples").iterdir() if path.suffix in LANGUAGE_OF]
        self.assertCountEqual(self.page.texts("#examples button"), examples)
        self.page.choose("#language", "pseudo")
        self.page.await_messages()
        self.assertEqual(self.page.text("#messages"), "No errors.")
        self.assertIn("STAMPA", self.page.source())

    def test_the_theme_is_remembered(self):
        self.page.open(PAGE.as_uri())
        first = self.page.find("body").value_of_css_property("background-color")
        self.page.click("#theme")
        self.page.reload()
        self.assertNotEqual(self.page.find("body").value_of_css_property("background-color"), first)

    def test_the_choices_reach_the_compiler(self):
        page = self.page
        page.open_program("program p\nnatural n\nbegin\nwrite(7 / 2)\nwrite(1 / n)\nend")
        page.click("#messages .choice")
        page.await_messages()
        self.assertEqual(page.find("#dialect").get_property("value"), "bare")
        english = self.page.run_to_end()
        self.assertRegex(english, "^3\n.*division by zero")
        page.choose("#locale", "hu")
        source = self.write("linked.while", page.source())
        native = whilec("run", "--dialect", "bare", "--messages", "hu", source.name, cwd=self.folder)
        reason = native.stderr.partition("runtime error:")[2]
        self.assertEqual(self.page.run_to_end(), f"{native.stdout}5. sor, futási hiba:{reason}")

        page.open_program("10 if 1\n20 print 2\n30 print 3", "basic")
        self.assertEqual(self.page.run_to_end(), "23")
        page.choose("#basicIf", "else")
        self.assertEqual(self.page.run_to_end(), "2")

    def test_colours_and_mends_find_their_place_after_wide_characters(self):
        self.page.open_program(DOUBLER.replace("n := n", "# ő 😀 # n = n"))
        self.assertEqual(self.page.wait(lambda: self.page.texts(".as-comment")), ["# ő 😀 #"])
        self.page.click("#messages .mend")
        self.assertIn("😀 # n := n * 2;", self.page.source())

    def test_the_views_follow_the_text_the_target_and_the_level(self):
        page = self.page
        page.open_program("10 read n\n20 print n * 12345", "basic")
        page.click("#look-inside")
        page.await_views()
        page.type_at_end("6")
        page.await_views()
        self.assertIn("123456", page.text("#tokens .lit"))
        self.assertIn("mulsd", page.text("#assembly .lit"))
        self.assertIn("rsp", page.text("#assembly"))
        page.choose("#target", "i386")
        page.choose("#level", "-O0")
        page.await_views()
        self.assertIn("esp", page.text("#assembly"))
        self.assertEqual(page.texts("#pass option"), ["lower"])
        page.click("#ssa .row:nth-child(2)")
        self.assertEqual(page.text(".line-explored"), "10 read n")
        page.type_at_end("*")
        page.await_text("#assembly", "does not get this far")
        self.assertIn("*", page.text("#tokens .token-line:last-child"))
        self.assertEqual(page.texts("#symbols .item > span")[:2], ["n", "variable"])

    def test_files_go_in_and_out(self):
        page = self.page
        page.open(PAGE.as_uri())
        text = 'Stringa s\nSTAMPA <- "é"\n'
        for index, encoding in enumerate(("utf-8-sig", "utf-16", "utf-32")):
            given = self.write(f"given{index}.txt", text.replace("\n", "\r\n").encode(encoding))
            page.find("#picker").send_keys(str(given))
            page.await_text("title", f"given{index}.pseudo")
            self.assertEqual(self.download(f"given{index}.pseudo", "#file-menu summary", "#save"),
                             text.encode())
        page.find("#picker").send_keys(str(self.write("binary.bas", b"\x7fELF\0\0")))
        page.await_text("#notice", "must be plain text")

        self.write("given2.pseudo", text)
        for emit, name in (("asm", "given2.asm"), ("obj", "given2.o"), ("exe", "given2")):
            native = self.build("given2.pseudo", "--emit", emit, cwd=self.folder)
            built = self.download(name, "#file-menu summary", f"#download-{emit}")
            self.assertEqual(built, native.read_bytes())

    def test_the_keyboard_is_enough(self):
        page = self.page
        text, slip, _, _ = DOUBLERS["while"]
        page.open_program(text.replace(*slip))
        passed = []
        while "mend" not in self.browser.switch_to.active_element.get_attribute("class"):
            page.press(Keys.TAB)
            passed.append(self.browser.switch_to.active_element.accessible_name)
            self.assertLess(len(passed), 40)
        self.assertLessEqual({"Examples", "File", "Share", "Run", "Step", "Stop", "Program"}, set(passed))
        self.assertNotIn("", passed)
        page.press(Keys.ENTER)
        page.await_messages()
        page.press(Keys.ENTER, holding=[Keys.CONTROL])
        page.answer("4")
        page.await_text("#state", "Finished")
        page.press(Keys.ENTER, holding=[Keys.CONTROL, Keys.SHIFT])
        page.await_text("#state", "is next")
        page.press(".", holding=[Keys.CONTROL])
        self.assertEqual((page.text("#state"), page.source()), ("Stopped.", text))
        page.click(".cm-line:nth-child(5)")
        page.press(Keys.TAB)
        self.assertIn("  n := ", page.source())
        indented = page.source()
        page.press("a", holding=[Keys.CONTROL])
        page.press(Keys.ESCAPE, Keys.TAB)
        self.assertEqual((page.texts(".cm-content:focus"), page.source()), ([], indented))

    def test_nothing_is_wider_than_a_phone(self):
        self.use_screen(360, 740)
        self.page.open(PAGE.as_uri())
        self.page.click("#look-inside")
        self.page.await_views()
        self.page.step()
        for menu in ("#examples-menu", "#exercises-menu", "#file-menu", "#edit-menu", "#with-choice"):
            self.page.find(f"{menu} summary").send_keys(Keys.ENTER)
            self.assertLessEqual(self.page.find("html").get_property("scrollWidth"), 360)

    def test_a_static_host_serves_one_file(self):
        asked = []

        class Handler(http.server.SimpleHTTPRequestHandler):
            def log_request(self, code="-", size="-"):
                asked.append(self.path)

        handler = functools.partial(Handler, directory=BUILT)
        server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever).start()
        self.addCleanup(server.shutdown)
        address = f"http://127.0.0.1:{server.server_port}/"
        self.page.open(address + fragment("10 print 6 * 7", "basic"))
        self.assertEqual((self.page.run_to_end(), asked, self.requests()), ("42", ["/"], {address}))
