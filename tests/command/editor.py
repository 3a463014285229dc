"""A small client of `whilec lsp`, which does what an editor does."""

import json
import re
import subprocess

from harness import WHILEC

URI = "file:///home/pupil/program"


class Refusal(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


def frame(message):
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def position(text, offset):
    lines = re.split("\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def offset(text, place):
    start = [0, *(end.end() for end in re.finditer("\r\n|\r|\n", text))][place["line"]]
    return start + len(text[start:].encode("utf-16-le")[:2 * place["character"]].decode("utf-16-le"))


def edited(text, edits):
    places = [(offset(text, edit["range"]["start"]), offset(text, edit["range"]["end"])) for edit in edits]
    for (start, end), edit in reversed(list(zip(places, edits))):
        text = text[:start] + edit["newText"] + text[end:]
    return text


class Editor:
    """Has one document open at a time. A ‸ in its text marks the cursor."""

    def __init__(self, *flags, command=WHILEC):
        self.process = subprocess.Popen([command, "lsp", *flags], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        self.notifications = []
        self.requests = self.version = 0
        self.text, self.cursor, self.uri = "", position("", 0), URI

    def close(self):
        self.process.communicate(timeout=60)
        return self.process.returncode

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def read(self):
        length = int(self.process.stdout.readline().removeprefix(b"Content-Length: "))
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))

    def response(self):
        while "id" not in (message := self.read()):
            self.notifications.append(message)
        return message

    def notify(self, method, **params):
        self.write(frame({"method": method, "params": params}))

    def request(self, method, **params):
        self.requests += 1
        self.write(frame({"id": self.requests, "method": method, "params": params}))
        response = self.response()
        assert response["id"] == self.requests, response
        if "error" in response:
            raise Refusal(response["error"])
        return response["result"]

    def initialize(self, abilities=None, **params):
        result = self.request("initialize", capabilities={"textDocument": abilities or {}}, **params)
        self.notify("initialized")
        return result["capabilities"]

    def diagnostics(self):
        while (message := self.read()).get("method") != "textDocument/publishDiagnostics":
            self.notifications.append(message)
        assert message["params"]["version"] == self.version, message
        return message["params"]["diagnostics"]

    def open(self, text, language="", uri=URI):
        self.text, self.cursor, self.uri = text.replace("‸", ""), position(text, max(text.find("‸"), 0)), uri
        document = {"uri": uri, "languageId": language, "version": self.version, "text": self.text}
        self.notify("textDocument/didOpen", textDocument=document)
        return self.diagnostics()

    def change(self, *changes):
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)
        return self.diagnostics()

    def apply(self, edits):
        self.text = edited(self.text, edits)
        return self.change(*({"range": edit["range"], "text": edit["newText"]} for edit in reversed(edits)))

    def ask(self, feature, **params):
        """A request about the document, at the cursor."""
        places = {"position": self.cursor, "range": {"start": self.cursor, "end": self.cursor}}
        return self.request(f"textDocument/{feature}", textDocument={"uri": self.uri}, **{**places, **params})

    def covered(self, place):
        return self.text[offset(self.text, place["start"]):offset(self.text, place["end"])]
