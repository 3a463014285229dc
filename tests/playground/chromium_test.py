"""What the tests in headless Chromium share."""

import atexit
import contextlib
import functools
import json

import browser
from harness import CommandTest
from page import PAGE, Page

DOUBLER = "program p\nnatural n;\nbegin\nread(n);\nn := n * 2;\nwrite(n);\nend"
MARKUP = "</script></pre><img src=x onerror=alert(1)>&amp;"


@functools.cache
def shared_chromium():
    """Starting a browser takes longer than most tests do."""
    stack = contextlib.ExitStack()
    atexit.register(stack.close)
    return stack.enter_context(browser.chromium())


class ChromiumTest(CommandTest):
    """Fails on anything in the browser's console, and on any request."""

    @classmethod
    def setUpClass(cls):
        cls.browser = shared_chromium()
        cls.page = Page(cls.browser)

    def setUp(self):
        super().setUp()
        self.browser.get("about:blank")
        self.requests()
        self.devtools("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder))

    def tearDown(self):
        self.browser.execute_script("""
            try { localStorage.clear(); sessionStorage.clear(); } catch {}
            Storage.prototype.setItem = () => {};""")
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertLessEqual(self.requests(), {PAGE.as_uri()})

    def devtools(self, command, **arguments):
        return self.browser.execute_cdp_cmd(command, arguments)

    def before_each_page(self, script):
        added = self.devtools("Page.addScriptToEvaluateOnNewDocument", source=script)
        self.addCleanup(self.devtools, "Page.removeScriptToEvaluateOnNewDocument", **added)

    def requests(self):
        """The addresses asked for since the last call, except for data that the page itself holds."""
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        addresses = {event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent"}
        return {address for address in addresses if not address.startswith(("blob:", "data:"))}

    def use_screen(self, width, height):
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1,
                      mobile=False)
        self.addCleanup(self.devtools, "Emulation.clearDeviceMetricsOverride")

    @contextlib.contextmanager
    def second_tab(self):
        first = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        second = self.browser.current_window_handle
        try:
            yield first, second
        finally:
            self.browser.switch_to.window(second)
            self.browser.close()
            self.browser.switch_to.window(first)

    def pick(self, name, content, picker="#picker"):
        self.page.find(picker).send_keys(str(self.write(name, content)))

    def download(self, name, *buttons):
        path = self.folder / name
        path.unlink(missing_ok=True)
        self.page.click(*buttons)
        self.page.wait(lambda: path.exists() and path.stat().st_size)
        content = path.read_bytes()
        path.unlink()
        return content
