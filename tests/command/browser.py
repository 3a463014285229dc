"""Headless Chromium, for the tests of the explorer and the playground."""

import contextlib
import importlib.util
import os
import shutil
import tempfile


def is_installed():
    return all((importlib.util.find_spec("selenium"), shutil.which("chromium"), shutil.which("chromedriver")))


@contextlib.contextmanager
def chromium():
    """A browser with an empty profile, which logs its console and its requests."""
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-sync"
    flags += " disable-component-update window-size=1500,900"
    if os.geteuid() == 0:
        flags += " no-sandbox"
    with tempfile.TemporaryDirectory() as profile:
        for flag in [*flags.split(), f"user-data-dir={profile}"]:
            options.add_argument("--" + flag)
        with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
            yield driver
