"""The playground never loses or changes a program: tabs, storage, files and links."""

import json
import random
import string

from selenium.webdriver import Keys

from chromium_test import DOUBLER, ChromiumTest
from page import PAGE, fragment

BARE = "program p\nnatural n\nbegin\nwrite(7 / 2)\nend"
TWO_ARMS = "10 if 1\n20 print 2\n30 print 3"
FULL_STORAGE = """
    Storage.prototype.setItem = () => { throw new Error('full'); };
    addEventListener('beforeunload', (event) => event.stopImmediatePropagation());"""

# What version 1.0.0 of the page stored and shared. These must open for ever.
STORED_BY_FIRST_RELEASE = {
    "whilec.program.146825678-2449473415": {
        "title": "linked", "text": BARE + " ", "language": "while", "dialect": "bare", "basicIf": "skip",
        "time": 1798176963117, "isChanged": True},
    "whilec.program.1666637594-79062685": {
        "dialect": "2019", "basicIf": "else", "title": "két ág", "text": TWO_ARMS + "4", "language": "basic",
        "time": 1798176979896, "isChanged": True},
}
LINK_OF_FIRST_RELEASE = (
    "#program=H4sIAAAAAAAAAxWMQQrDMAwEvyJ8aiEQ6KXQH_QPviix6oqoilEUUij9e-TTsMPu_lJhFJo9PdKERmkIbDw_XyG2hVsIZxe"
    "KKKwLlS7o2_vN1mr4gZZV0XdDAc06UeXAYex0ucMIt2tW0gIxFNS6Y-1nx5vj9H8CeYR_iYAAAAA")


class TabsTest(ChromiumTest):
    def test_a_second_tab_leaves_the_first_ones_program_alone(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        page.type_at_end("2")
        with self.second_tab() as (first, second):
            page.open(PAGE.as_uri())
            page.replace_text("10 print 99")
            self.assertEqual(page.kept_programs(), ["10 print 99", "10 print 12"])
            self.browser.switch_to.window(first)
            self.assertEqual(page.source(), "10 print 12")
            page.type_at_end("3")
            page.reload()
            self.assertEqual(page.source(), "10 print 123")
            self.browser.switch_to.window(second)
            page.reload()
            self.assertEqual(page.source(), "10 print 99")

    def test_opening_a_tab_leaves_the_run_the_cursor_and_the_history(self):
        page = self.page
        page.open_program("10 read n\n20 print n", "basic")
        page.type_at_end(" + 1")
        page.work("#run")
        with self.second_tab():
            page.open(PAGE.as_uri())
            page.click("#file-menu summary", "#new")
        self.assertIn("waiting for input", page.text("#state"))
        page.find("#input").send_keys("4\n")
        page.await_text("#output", "5")
        self.browser.execute_script("document.querySelector('.cm-content').focus()")
        page.press("0")
        self.assertEqual(page.source(), "10 read n\n20 print n + 10")
        page.press("zzzzz", holding=[Keys.CONTROL])
        self.assertEqual(page.source(), "10 read n\n20 print n")

    def test_a_program_that_another_tab_deletes_is_kept_while_it_is_open(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        with self.second_tab():
            page.open_program("10 print 2", "basic")
            page.click("#file-menu summary", "#earlier-programs", ".remover")
            self.browser.switch_to.alert.accept()
            page.press(Keys.ESCAPE)
            page.wait(lambda: "10 print 1" in page.kept_programs())

    def test_two_links_in_two_tabs_each_survive_a_reload(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        with self.second_tab() as (first, _):
            page.open_program("10 print 2", "basic")
            self.browser.switch_to.window(first)
            page.reload()
            self.assertEqual(page.source(), "10 print 1")

    def test_coming_back_goes_on_with_the_same_program(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        self.browser.execute_script("sessionStorage.clear()")
        page.open(PAGE.as_uri())
        page.type_at_end("2")
        self.assertEqual(page.kept_programs(), ["10 print 12"])


class StorageTest(ChromiumTest):
    def test_a_link_or_a_file_is_kept_before_it_is_edited(self):
        page = self.page
        for _ in range(2):
            page.open_program("10 print 1", "basic")
        self.pick("given.bas", "10 print 2")
        page.await_text("title", "given.bas")
        page.click("#examples-menu summary", "#examples button")
        self.assertEqual(page.kept_programs(), ["10 print 2", "10 print 1"])

    def test_nothing_is_said_to_be_kept_where_nothing_can_be_stored(self):
        page = self.page
        self.before_each_page(FULL_STORAGE)
        page.open_program("10 print 1", "basic")
        page.type_at_end("2")
        self.assertIn("Save it as a file", page.text("#notice"))
        self.assertEqual(page.run_to_end(), "12")
        page.click("#file-menu summary", "#new")
        self.assertNotIn("is kept", page.text("#notice"))
        self.assertEqual(page.kept_programs(), ["10 print 12"])

    def test_the_page_asks_for_lasting_storage_and_says_how_it_may_be_lost(self):
        self.before_each_page("(navigator.storage ?? {}).persist = async () => window.wasAsked = true")
        self.page.open_program("10 print 1", "basic")
        self.page.type_at_end("2")
        self.assertTrue(self.browser.execute_script("return window.wasAsked"))
        self.assertRegex(self.page.text("#shelf"), r"Safari[^.]*week[^.]*Firefox")

    def test_all_programs_go_into_one_file_and_come_back(self):
        page = self.page
        page.open_program(TWO_ARMS, "basic", basicIf="else")
        page.open_program("10 print 1", "basic")
        saved = self.download("whilec-programs.json", "#file-menu summary", "#earlier-programs", "#back-up")
        self.browser.execute_script("localStorage.clear(); sessionStorage.clear()")
        page.open_program("10 print 1", "basic")
        self.pick("other.json", "[1]")
        page.await_text("#notice", "nothing was restored")
        self.pick("all.json", saved)
        page.await_text("#shelved", "10 if 1")
        self.assertEqual(len(page.texts(".opener")), 2)
        page.click("#shelved li:last-child .opener")
        self.assertEqual(page.run_to_end(), "2")

    def test_the_focus_survives_a_new_program_and_a_deletion(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        page.click("#file-menu summary", "#new")
        page.press("7")
        self.assertEqual(page.source(), "7")
        page.click("#file-menu summary", "#earlier-programs", ".remover")
        self.browser.switch_to.alert.accept()
        self.assertEqual(page.texts(".opener:focus"), page.texts(".opener"))

    def test_what_the_first_release_stored_and_shared_opens(self):
        page = self.page
        page.open(PAGE.as_uri())
        stored = {key: json.dumps(value) for key, value in STORED_BY_FIRST_RELEASE.items()}
        self.browser.execute_script("sessionStorage.clear(); Object.assign(localStorage, arguments[0])",
                                    stored)
        page.reload()
        self.assertEqual((page.source(), page.value("#title")), (TWO_ARMS + "4", "két ág"))
        self.assertEqual(page.run_to_end(), "2")
        self.assertEqual(page.kept_programs(), [TWO_ARMS + "4", BARE])
        page.open(PAGE.as_uri() + LINK_OF_FIRST_RELEASE)
        self.assertEqual((page.source(), page.run_to_end()), (BARE + " ", "3\n"))


class FilesTest(ChromiumTest):
    def test_a_saved_file_comes_back_with_its_choices(self):
        page = self.page
        for text, name, choices, option, output in (
                (TWO_ARMS, "linked.bas", {"language": "basic", "basicIf": "else"}, "--basic-if else", "2"),
                (BARE, "linked.while", {"dialect": "bare"}, "--dialect bare", "3\n")):
            with self.subTest(name=name):
                page.open_program(text, **choices)
                saved = self.download(name, "#file-menu summary", "#save")
                hint = page.text("#notice code")
                page.click("#examples-menu summary", "#examples button")
                self.pick(name, saved + b"\n")
                page.await_text("title", name)
                self.assertEqual((page.run_to_end(), hint), (output, f"whilec run {option} {name}"))

    def test_a_new_program_shows_the_choices_that_it_inherits(self):
        self.page.open_program(BARE, dialect="bare")
        self.page.click("#file-menu summary", "#new")
        self.assertTrue(self.page.is_in_sight("#dialect"))
        self.assertEqual(self.page.value("#dialect"), "bare")

    def test_a_stray_byte_spoils_nothing_else(self):
        self.page.open(PAGE.as_uri())
        self.pick("stray.bas", b"0 \xff\n" + '10 print "őszi tűz"'.encode())
        self.page.await_text("title", "stray.bas")
        self.assertEqual(self.page.run_to_end(), "őszi tűz")

    def test_a_code_page_is_offered(self):
        self.page.open(PAGE.as_uri())
        self.pick("old.bas", '10 print "őszi"'.encode("cp1250"))
        self.page.await_text("#notice", "Read as windows-1250")
        for button, word in ((2, "õszi"), (1, "őszi")):
            self.page.click(f"#notice-text button:nth-of-type({button})")
            self.page.await_text(".cm-content", word)

    def test_a_dropped_file_is_opened(self):
        page = self.page
        page.open_program("10 print 1", "basic")
        page.drop(".cm-line", {"notepad.bas.txt": b"10 print 2"})
        page.await_text(".cm-content", "10 print 2")
        self.assertEqual(page.source(), "10 print 2")
        page.press("S", holding=[Keys.CONTROL])
        page.wait((self.folder / "notepad.bas").exists)
        self.assertEqual(page.kept_programs(), ["10 print 2", "10 print 1"])

    def test_a_download_shows_its_target_and_a_command_that_works(self):
        page = self.page
        page.open_program("10 print 1", "basic", title="Anna's $1")
        page.click("#file-menu summary")
        page.choose("#download-target", "i386")
        self.assertEqual(self.download("Anna's $1", "#download-exe")[:5], b"\x7fELF\1")
        self.assertEqual(page.text("#notice code"), "chmod +x 'Anna'\\''s $1'")
        self.assertEqual(page.value("#target"), "i386")


class LinksTest(ChromiumTest):
    def test_a_link_may_take_the_end_of_its_sentence_along(self):
        for ending in (".", ").", "%5D,", "%22"):
            self.page.open(PAGE.as_uri() + fragment(DOUBLER + ending) + ending)
            self.assertEqual(self.page.source(), DOUBLER + ending)

    def test_no_link_is_made_that_would_not_open(self):
        letters = random.Random(1).choices(string.ascii_letters + "\n", k=1_200_000)
        self.page.open(PAGE.as_uri())
        self.pick("long.while", f"program p begin skip; end #{''.join(letters)}#")
        self.page.await_text("title", "long.while")
        self.page.click("#share")
        self.page.wait(self.page.find("#link-is-too-long").is_displayed)
        self.assertEqual(self.page.value("#link"), "")
