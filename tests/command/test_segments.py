"""Long programs, which the back end takes a segment at a time and encodes as it goes."""

import sys

from harness import CONFIGURATIONS, EXTENSIONS, ROOT, CommandTest, execute, run, whilec


def nested_conditions(count):
    """Values cross blocks in each `and`, and one loop spans all the segments."""
    step = ("  b := (n mod {0} = 0 or b) and not (n mod 3 = 1 and b);\n"
            "  if b then s := s * 3 + {0} div (n + 1); endif\n")
    return ("program p natural n; natural s; boolean b; begin read(n);\nwhile n > 0 do\n"
            + "".join(step.format(2 + number % 11) for number in range(count))
            + "write(s); n := n - 1; done end\n")


class SegmentTest(CommandTest):
    def sources(self):
        self.succeeds(run(sys.executable, ROOT / "bench" / "large.py", 1500, self.folder / "large"))
        return [self.folder / f"large{extension}" for extension in EXTENSIONS] + [
            self.write("nested.while", nested_conditions(400))]

    def text_of(self, file):
        self.succeeds(run("objcopy", "-O", "binary", "--only-section", ".text", file, self.folder / "text"))
        return (self.folder / "text").read_bytes()

    def test_every_configuration_prints_the_same(self):
        for source in self.sources():
            with self.subTest(source=source.name):
                expected = self.succeeds(whilec("run", "--interpret", source, input="7"))
                for target, level in CONFIGURATIONS:
                    program = self.build(source, "--verify", "--target", target, level)
                    self.assertEqual(self.succeeds(execute(program, input="7")), expected, (target, level))

    def test_encoding_early_changes_no_byte(self):
        for source in self.sources():
            for target, level in CONFIGURATIONS:
                with self.subTest(source=source.name, target=target, level=level):
                    flags = ("--target", target, level, "--emit", "obj")
                    self.assertEqual(self.text_of(self.build(source, *flags)),
                                     self.text_of(self.build(source, *flags, "-g")))
