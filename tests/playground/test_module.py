"""The page's WebAssembly module against the native compiler, and its interpreter against native code."""

import base64
import json
import os
import subprocess

from harness import BUILD, CONFIGURATIONS, ROOT, CommandTest, input_of, programs, run, whilec
from page import BUILT, LANGUAGE_OF

RANDOM_PROGRAMS = int(os.environ.get("WHILEC_RANDOM_PROGRAMS", 40))  # of each language
MOST_SLICES = 100
FLAGS = {"basicIf": "--basic-if", "dialect": "--dialect", "with": "--with", "messages": "--messages"}


def flags_for(choices):
    return [f"{FLAGS[choice]}={value}" for choice, value in choices.items()]


def choices_in_first_line(text):
    """A random program names its options in a comment."""
    words = text.partition("\n")[0].split()
    return {choice: words[words.index(flag) + 1] for choice, flag in FLAGS.items() if flag in words}


class ModuleTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        command = ["node", BUILT / "pipe.mjs", BUILT / "compiler.wasm"]
        cls.pipe = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        cls.enterClassContext(cls.pipe)

    def ask(self, kind, content=b"", **fields):
        request = {"json": {"kind": kind, **fields}, "bytes": base64.b64encode(content).decode()}
        self.pipe.stdin.write(json.dumps(request).encode() + b"\n")
        self.pipe.stdin.flush()
        reply = json.loads(self.pipe.stdout.readline())
        return reply["json"], base64.b64decode(reply["bytes"])

    def ask_about(self, kind, source, **fields):
        settings = {"name": str(source), "language": LANGUAGE_OF[source.suffix], "dialect": "2019",
                    "basicIf": "skip", "messages": "en", "target": "x86-64", "level": "-O2"}
        return self.ask(kind, source.read_bytes(), **{**settings, **fields})

    def tell_server(self, method, fields=(), **params):
        """The last message that the language server sends back."""
        message = {"jsonrpc": "2.0", "method": method, "params": params, **dict(fields)}
        return json.loads(["null", *self.ask("lsp", json.dumps(message).encode())[0]["messages"]][-1])

    def compare_bytes(self, source, emits, **choices):
        flags = flags_for(choices)
        for target, level in CONFIGURATIONS:
            for emit in emits:
                with self.subTest(source=source.name, target=target, level=level, emit=emit):
                    native = self.build(source, "--emit", emit, "--target", target, level, *flags)
                    reply, built = self.ask_about("build", source, emit=emit, target=target, level=level,
                                                  **choices)
                    self.assertEqual(reply, {"compiled": True})
                    self.assertTrue(built == native.read_bytes(), "the bytes differ")

    def interpret(self, source, given, **fields):
        """The status, output and errors, or None if the program takes too long."""
        reply, _ = self.ask_about("start", source, outputLimit=1 << 26, **fields)
        self.assertEqual(reply, {"compiled": True, "errors": ""})
        output, errors = b"", ""
        for _ in range(MOST_SLICES):
            progress, written = self.ask("advance", given, inputEnds=True)
            given, output, errors = b"", output + written, errors + progress["errors"]
            if progress["pause"] == "ended":
                return progress["status"], output.decode(errors="surrogateescape"), errors
        return None

    def run_natively(self, source, given, *flags):
        result = whilec("run", "--messages=en", *flags, source, input=given)
        errors = result.stderr.splitlines(keepends=True)[-1] if result.returncode else ""
        errors = errors.encode(errors="surrogateescape").decode(errors="replace")
        return result.returncode, result.stdout, errors

    def test_every_program_compiles_to_the_same_bytes(self):
        for program in programs():
            self.compare_bytes(program, ("exe", "obj", "asm"))
        self.compare_bytes(ROOT / "examples" / "collatz.while", ("exe",), messages="hu")

    def test_the_programs_that_drive_the_optimiser_compile_to_the_same_bytes(self):
        sources = [*(ROOT / "tests" / "passes").rglob("*"), *(ROOT / "bench").glob("*")]
        for source in sorted(path for path in sources if path.suffix in LANGUAGE_OF):
            self.compare_bytes(source, ("obj",))

    def test_every_program_behaves_as_native_code_does(self):
        for program in programs():
            native = self.run_natively(program, input_of(program))
            for target in ("x86-64", "i386"):
                with self.subTest(program=program.name, target=target):
                    self.assertEqual(self.interpret(program, input_of(program), target=target), native)

    def test_random_programs_agree(self):
        for extension, language in LANGUAGE_OF.items():
            judged = 0
            for seed in range(1, RANDOM_PROGRAMS + 1):
                shown = run(BUILD / "fuzz" / "differential", "--show", "--lang", language, "--seed", seed)
                text, given = (part.encode(errors="surrogateescape") for part in (shown.stdout, shown.stderr))
                source = self.write(f"seed-{seed}{extension}", text)
                choices = choices_in_first_line(shown.stdout)
                self.compare_bytes(source, ("exe",), **choices)
                if outcome := self.interpret(source, given, **choices):
                    judged += 1
                    with self.subTest(source=source.name):
                        self.assertEqual(outcome, self.run_natively(source, given, *flags_for(choices)))
            self.assertGreater(judged, RANDOM_PROGRAMS * 0.8)

    def test_messages_are_those_of_the_command(self):
        source = self.write("slips.while", "program p natural n; begin n = 1; wriet(n); end")
        self.tell_server("initialize", {"id": 1}, capabilities={})
        for locale in ("en", "hu", "it"):
            native = whilec("check", "--diagnostics", "json", "--messages", locale, source).stderr
            self.tell_server("workspace/didChangeConfiguration", settings={"messages": locale})
            document = {"uri": f"untitled:{locale}", "languageId": "while", "text": source.read_text()}
            published = self.tell_server("textDocument/didOpen", textDocument=document)
            messages = published["params"]["diagnostics"]
            self.assertTrue(messages)
            self.assertEqual([message["message"].split("\n")[0] for message in messages],
                             [json.loads(line)["message"] for line in native.splitlines()])

    def test_the_deepest_nesting_fits_the_stack(self):
        depth = 998
        sums = f"10 read x\n20 print {'(x+' * depth}1{')' * depth}\n"
        self.compare_bytes(self.write("deep.bas", sums), ("obj",))
        blocks = "Intero x\n" + "MENTRE x < 1 <!\n" * depth + "x <- + x 1\n" + "!>\n" * depth
        self.compare_bytes(self.write("deep.pseudo", blocks), ("obj",))

    def test_an_exception_becomes_a_fault_with_its_message(self):
        reply, _ = self.ask_about("build", ROOT / "examples" / "collatz.while", emit="wax")
        self.assertIn("there is no emit 'wax'", reply["fault"])
