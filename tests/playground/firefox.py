"""Headless Firefox under Selenium. Debian has no geckodriver, so the commands go straight to Marionette,
which is Firefox's own end of WebDriver: each is a line of JSON after its length."""

import contextlib
import json
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from selenium import webdriver

COMMANDS = {
    "newSession": "NewSession", "get": "Navigate", "refresh": "Refresh", "findElement": "FindElement",
    "findChildElements": "FindElements", "clickElement": "ElementClick", "actions": "PerformActions",
    "getElementProperty": "GetElementProperty", "getElementTagName": "GetElementTagName",
    "getElementAttribute": "GetElementAttribute", "isElementSelected": "IsElementSelected",
    "isElementEnabled": "IsElementEnabled", "w3cExecuteScript": "ExecuteScript",
}
# Any free port, and nothing for Firefox to fetch by itself.
PREFERENCES = {"marionette.port": 0, "network.manage-offline-status": False, "network.dns.disabled": True}


class Marionette:
    def __init__(self, stream):
        self.stream = stream
        self.receive()

    def receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def execute(self, command, parameters):
        parameters = {} if command == "newSession" else dict(parameters)
        if command == "findChildElements":
            parameters["element"] = parameters["id"]
        message = json.dumps([0, 1, "WebDriver:" + COMMANDS[command], parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self.receive()
        if error:
            raise RuntimeError(f"{command}: {error['message']}")
        return {"value": result.get("value", result) if isinstance(result, dict) else result}


@contextlib.contextmanager
def firefox():
    with tempfile.TemporaryDirectory() as profile, contextlib.ExitStack() as stack:
        settings = [f'user_pref("{name}", {json.dumps(value)});' for name, value in PREFERENCES.items()]
        Path(profile, "user.js").write_text("\n".join(settings))
        command = ["firefox-esr", "--headless", "--marionette", "--profile", profile]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        stack.enter_context(process)
        stack.callback(process.terminate)
        port = Path(profile, "MarionetteActivePort")
        while not (port.exists() and port.read_text()):
            if process.poll() is not None:
                raise RuntimeError("Firefox did not start")
            time.sleep(0.1)
        connection = stack.enter_context(socket.create_connection(("127.0.0.1", int(port.read_text())), 300))
        yield webdriver.Remote(Marionette(connection.makefile("rwb")), options=webdriver.FirefoxOptions())
