"""Objects with the runtime or io.c, in each dialect, and the place that an error in the input names."""

import os
import re

from harness import ROOT, TARGETS, CommandTest, execute, run, whilec

BODY = "{number} n{end} boolean b{end} begin\nread(n){end}\nread(b){end} write(n){end} write(b){end} end\n"
DIALECTS = {
    "2019": (BODY.format(number="natural", end=";"), "igaz", "be_egesz be_logikai ki_egesz ki_logikai"),
    "integer": (BODY.format(number="integer", end=";"), "true",
                "read_boolean read_unsigned write_boolean write_unsigned"),
    "bare": (BODY.format(number="natural", end=""), "true",
             "read_boolean read_natural write_boolean write_natural"),
}
READERS = {
    "p.while": "program p natural age;\nbegin\nread(age); write(age); end",
    "p.bas": "10 print 1\n\n30 read age\n40 print age",
    "intero.pseudo": "Intero age\n\nLEGGI -> age\nSTAMPA <- age",
    "reale.pseudo": "Reale age\n\nLEGGI -> age\nSTAMPA <- age",
    "carattere.pseudo": "Carattere age\n\nLEGGI -> age\nSTAMPA <- age",
    "stringa.pseudo": "Stringa age\n\nLEGGI -> age\nSTAMPA <- age",
}


class LinkingTest(CommandTest):
    def here(self, *words, **options):
        return self.succeeds(whilec(*words, cwd=self.folder, **options))

    def link(self, target, *words):
        size = "-m32" if target == "i386" else "-m64"
        linked = run("cc", size, "-Wall", "-Wextra", *words, cwd=self.folder)
        self.assertEqual((linked.returncode, linked.stderr), (0, ""))
        return self.folder / "a.out"

    def test_each_dialect_with_each_library(self):
        self.here("runtime", "--target", "i386", "-o", "runtime.o")
        for dialect, (body, truth, functions) in DIALECTS.items():
            with self.subTest(dialect=dialect):
                self.write("p", "program p " + body)
                self.assertEqual(self.here("run", "p", "--dialect", dialect, input="7 igaz"), f"7\n{truth}\n")
                chosen = {**os.environ, "WHILEC_DIALECT": dialect}
                self.write("p.asm", self.here("p", env=chosen))
                self.succeeds(run("nasm", "-felf", "p.asm", cwd=self.folder))
                self.here("runtime", "-o", "io.c", env=chosen)
                self.link("i386", "-c", "io.c")
                defined = self.succeeds(run("nm", "-gj", "--defined-only", self.folder / "io.o"))
                self.assertEqual(re.sub(r"__x86\S+", "", defined).split(), functions.split())
                for library in ("io.o", ROOT / "runtime" / "io.c", "runtime.o"):
                    result = execute(self.link("i386", "p.o", library), input="7 true")
                    self.assertEqual(self.succeeds(result), f"7\n{truth}\n")

    def test_option_outranks_the_variable(self):
        self.write("p", "program p " + DIALECTS["bare"][0])
        for name in ("integer", "modern"):
            self.here("check", "p", "--dialect", "bare", env={"WHILEC_DIALECT": name})
        self.fails(whilec("check", "p", env={"WHILEC_DIALECT": "modern"}), 2, "WHILEC_DIALECT", "modern")

    def test_io_c_reports_output_that_fails(self):
        for body in ("write(1);", "while true do write(true); done"):
            self.here("build", self.write("p.while", f"program p begin {body} end"), "--emit", "obj")
            with open("/dev/full", "wb") as full:
                program = self.link("x86-64", "p.o", ROOT / "runtime" / "io.c")
                self.fails(execute(program, stdout=full, timeout=10), 3, "cannot write the output")

    def test_error_in_the_input_names_the_place(self):
        for target in TARGETS:
            self.here("runtime", "--target", target, "-o", "runtime.o")
            for name, text in READERS.items():
                with self.subTest(name=name, target=target):
                    self.write(name, text)
                    self.here("build", name, "--target", target, "-o", "alone")
                    self.here("build", name, "--target", target, "--emit", "obj", "-o", "p.o")
                    for program in (self.folder / "alone", self.link(target, "p.o", "runtime.o")):
                        result = execute(program)
                        self.assertEqual(result.returncode, 3)
                        self.assertRegex(result.stderr,
                                         rf"\A{name}:3: runtime error: .*'age'.*end of the input\n\Z")

    def test_caller_that_passes_no_place_links_with_the_runtime(self):
        """Such as an object from an earlier release: where the place would be stands any number."""
        self.write("main.c", "unsigned be_egesz(long); int main(void) { return be_egesz(12345); }")
        for target in TARGETS:
            self.here("runtime", "--target", target, "-o", "runtime.o")
            for flags in ([], ["-no-pie"], ["-static"]):
                result = execute(self.link(target, *flags, "main.c", "runtime.o"), input="x")
                self.assertEqual(result.returncode, 3)
                self.assertRegex(result.stderr, r"\Aruntime error: expected a natural .* found 'x'\n\Z")
