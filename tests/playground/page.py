"""Works the playground as a user would. Every wait is for a state, never for a time."""

import base64
import gzip
import json
import os
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

from harness import ROOT

BUILT = ROOT / "build-playground"
PAGE = Path(os.environ.get("WHILEC_PAGE", BUILT / "index.html"))
PATIENCE_SECONDS = int(os.environ.get("WHILEC_PATIENCE", 90))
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
        return WebDriverWait(self.browser, PATIENCE_SECONDS, poll_frequency=0.05).until(lambda _: condition())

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

    def await_pane(self, selector):
        self.wait(lambda: self.texts(f"{selector}[aria-busy=false]"))

    def await_views(self):
        self.await_pane("#inside")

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

    def type_at_end(self, text):
        self.click(".cm-line")
        self.press(Keys.END, holding=[Keys.CONTROL])
        self.press(text)
        self.await_messages()

    def answer(self, line):
        self.wait(lambda: self.texts("#console[data-state=asking]"))
        self.press(line + Keys.ENTER)

    def replace_text(self, text):
        self.click(".cm-line")
        self.press("a", holding=[Keys.CONTROL])
        self.paste(text)
        self.await_messages()

    def paste(self, text):
        self.browser.execute_script("document.execCommand('insertText', false, arguments[0])", text)

    def work(self, *buttons):
        """Presses buttons of the run, and waits after each until that has halted."""
        for button in buttons:
            self.click(button)
            self.wait(lambda: not self.texts("#console[data-state=running]"))

    def step(self, count=1):
        self.work(*["#step"] * count)

    def run_to_end(self):
        self.click("#run")
        self.wait(lambda: self.texts("#console[data-state=idle] #state:not(:empty)"))
        return self.text("#output")

    def kept_programs(self):
        """The starts of their texts."""
        self.click("#file-menu summary", "#earlier-programs")
        listed = [text.split(" · ", 1)[1] for text in self.texts(".opener small")]
        self.press(Keys.ESCAPE)
        return listed

    def drop(self, selector, files):
        """`files` has the bytes of each, by name."""
        script = """
            const dataTransfer = new DataTransfer();
            for (const [name, bytes] of arguments[1]) {
              dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
            }
            const {x: clientX, y: clientY} = arguments[0].getBoundingClientRect();
            const fields = {dataTransfer, clientX, clientY, bubbles: true, cancelable: true};
            arguments[0].dispatchEvent(new DragEvent('drop', fields));"""
        self.browser.execute_script(script, self.find(selector), [[name, [*files[name]]] for name in files])

    def value(self, selector):
        return self.find(selector).get_property("value")

    def focused(self):
        return self.browser.switch_to.active_element

    def is_in_sight(self, selector):
        """Whether the middle of the last such element is on the screen, and covered by nothing."""
        script = """
            const item = [...document.querySelectorAll(arguments[0])].at(-1);
            const {x, y, width, height} = item.getClientRects()[0];
            return item.contains(document.elementFromPoint(x + width / 2, y + height / 2));"""
        return self.browser.execute_script(script, selector)

    def variables(self):
        return dict(zip(self.texts("#variables dt"), self.texts("#variables dd")))
