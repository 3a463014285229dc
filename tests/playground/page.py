"""Works the playground as a user would. Every wait is for a state, never for a time."""

import base64
import gzip
import json

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from harness import ROOT

BUILT = ROOT / "build-playground"
PAGE = BUILT / "index.html"
LANGUAGE_OF = {".while": "while", ".bas": "basic", ".pseudo": "pseudo"}


def fragment(text, language="while", **fields):
    """The end of a link to a program. Links that people have kept must go on working."""
    program = {"title": "linked", "text": text, "language": language, "dialect": "2019", "basicIf": "skip"}
    packed = gzip.compress(json.dumps({**program, **fields}).encode())
    return "#program=" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


class Page:
    def __init__(self, browser):
        self.browser = browser

    def wait(self, condition):
        return WebDriverWait(self.browser, 90, poll_frequency=0.02).until(lambda _: condition())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.textContent)"
        return self.browser.execute_script(script, selector)

    def text(self, selector):
        return "".join(self.texts(selector))

    def await_text(self, selector, phrase):
        self.wait(lambda: phrase in self.text(selector))

    def await_messages(self):
        self.wait(lambda: self.texts("body:not([inert]) #messages[aria-busy=false]"))

    def await_views(self):
        self.wait(lambda: self.texts("#inside[aria-busy=false]"))

    def open(self, address):
        self.browser.get("about:blank")
        self.browser.get(address)
        self.await_messages()

    def open_program(self, text, language="while", **fields):
        self.open(PAGE.as_uri() + fragment(text, language, **fields))

    def reload(self):
        self.browser.refresh()
        self.await_messages()

    def source(self):
        """A short text; the editor draws only the part of a long one that is in sight."""
        return "\n".join(self.texts(".cm-line:not(:has(.cm-placeholder))"))

    def press(self, *keys, holding=()):
        actions = ActionChains(self.browser)
        for key in holding:
            actions.key_down(key)
        actions.send_keys(*keys)
        for key in holding:
            actions.key_up(key)
        actions.perform()

    def click(self, *selectors):
        for selector in selectors:
            self.find(selector).click()

    def choose(self, menu, value):
        Select(self.find(menu)).select_by_value(value)

    def set_option(self, menu, value):
        self.click("#options-menu summary")
        self.choose(menu, value)
        self.click("#options-menu summary")

    def type_at_end(self, text):
        self.click(".cm-line")
        self.press(Keys.END, holding=[Keys.CONTROL])
        self.press(text)
        self.await_messages()

    def answer(self, line):
        self.await_text("#state", "waiting for input")
        self.press(line + Keys.ENTER)

    def step(self):
        self.click("#step")
        self.wait(lambda: not self.texts("#console[data-state=running]"))

    def variables(self):
        return dict(zip(self.texts("#variables dt"), self.texts("#variables dd")))
