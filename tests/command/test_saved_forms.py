"""A program is the same however an editor saved it, whatever it is called, and wherever it comes from."""

import codecs

from harness import EXTENSIONS, ROOT, CommandTest, execute, input_of, whilec

EXAMPLES = sorted(path for path in (ROOT / "examples").iterdir() if path.suffix in EXTENSIONS)

FORMS = {
    "UTF-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16 little-endian": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: "\t" + text.replace("\n", "\n\t"),
    "trailing spaces": lambda text: text.replace("\n", "  \t\n"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n \n"),
    "no last line end": lambda text: text.rstrip("\n"),
}


class SavedFormTest(CommandTest):
    def check(self, example, result):
        self.assertEqual(self.succeeds(result), example.with_suffix(".out").read_text())
        self.assertEqual(result.stderr, "")

    def test_every_form(self):
        for example in EXAMPLES:
            for form, save in FORMS.items():
                for name in (example.name, "első feladat.txt"):
                    with self.subTest(example=example.name, form=form, name=name):
                        source = self.write(name, save(example.read_text()))
                        self.check(example, whilec("run", source, input=input_of(example)))

    def test_source_from_standard_input(self):
        for example in EXAMPLES:
            with self.subTest(example=example.name):
                program = self.build("-", input=example.read_bytes())
                self.check(example, execute(program, input=input_of(example)))

    def test_program_input_with_a_mark_and_crlf(self):
        for example in EXAMPLES:
            with self.subTest(example=example.name):
                typed = codecs.BOM_UTF8 + input_of(example).replace(b"\n", b"\r\n")
                self.check(example, whilec("run", example, input=typed))

    def test_legacy_code_page(self):
        source = self.write("old.bas", '10 print "árvíztűrő"\n'.encode("cp1250"))
        self.fails(whilec("run", source), 1, "--encoding")
        self.assertEqual(self.succeeds(whilec("run", source, "--encoding", "CP1250")), "árvíztűrő")

    def test_any_bytes_in_a_comment(self):
        noise = bytes(byte for byte in range(256) if byte not in b"#\r\n")
        for name, text in (("noise.while", b"program p begin #" + noise + b"# write(7); end"),
                           ("noise.bas", b"0 " + noise + b'\n10 print "7\\n"')):
            self.assertEqual(self.succeeds(whilec("run", self.write(name, text))), "7\n")
