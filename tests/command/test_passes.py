"""What each pass of the optimiser does, and what it must leave alone.

tests/passes/PASS/ has small sources, and beside each, as NAME.ir, the IR that is expected after that pass.
The pass must change each of them, except those whose name starts with `keeps-`.

`python3 tests/command/test_passes.py --update` rewrites the expected files, so that a change shows as a diff.
"""

import re
import sys
import unittest

from harness import EXTENSIONS, ROOT, CommandTest, whilec

FOLDER = ROOT / "tests" / "passes"

# Scripts may name any pass that a release has had, so a name is only ever added here.
RELEASED_NAMES = """lower tidy rotate thread whole-numbers remainders ssa simplify ranges clean-up
    divisibility if-convert hoist vectorise divide bit-tests simplify-again hoist-again prune
    unroll""".split()


def sources(folder=FOLDER):
    return sorted(path for path in folder.rglob("*") if path.suffix in EXTENSIONS)


def renumbered(ir):
    """Numbers values and blocks in order, and drops messages, so that a small change is a small diff."""
    values, blocks = {}, {}

    def number(match):
        if match["stem"] is None:
            return '"..."'
        known = values if match["stem"].startswith("%") else blocks
        return f"{match['stem']}{known.setdefault(match[0], len(known))}"

    return re.sub(r'"(?:\\.|[^"\\])*"(?:\.\.\.)?|(?P<stem>%(?:\w+\.)?|\b[a-z][a-z_]*[._])\d+\b', number, ir)


def ir_after(source, *flags):
    if source.parent.name != "vectorise":
        flags += ("--skip-pass", "vectorise")
    result = whilec("build", source.name, "--print-after", source.parent.name, "--verify",
                    *flags, "-o", "/dev/null", cwd=source.parent)
    if result.returncode != 0:
        raise AssertionError(result.stderr)
    ir = result.stderr[result.stderr.index("start"):].partition(f"\n{source.name}:")[0]  # warnings follow
    return renumbered(ir.rstrip() + "\n")


class Passes(CommandTest):
    def test_each_source_gives_the_expected_ir(self):
        for source in sources():
            with self.subTest(str(source.relative_to(FOLDER))):
                self.assertEqual(source.with_suffix(".ir").read_text(), ir_after(source))

    def test_turning_off_any_pass_fails_its_tests(self):
        for name in self.succeeds(whilec("passes")).split()[1:]:
            with self.subTest(name):
                changed = [path for path in sources(FOLDER / name) if not path.name.startswith("keeps-")]
                self.assertTrue(changed, "the pass has no test")
                for source in changed:
                    without = ir_after(source, "--skip-pass", name)
                    self.assertNotEqual(source.with_suffix(".ir").read_text(), without, source.name)

    def test_a_pass_leaves_alone_what_it_must(self):
        for source in sources():
            if source.name.startswith("keeps-"):
                with self.subTest(str(source.relative_to(FOLDER))):
                    without = ir_after(source, "--skip-pass", source.parent.name)
                    self.assertEqual(instructions(without), instructions(ir_after(source)))

    def test_a_program_does_the_same_without_any_one_pass(self):
        for name in self.succeeds(whilec("passes")).split()[1:]:
            for source in sources(FOLDER / name):
                with self.subTest(str(source.relative_to(FOLDER))):
                    results = [whilec("run", source, "--verify", *flags, input="1000 7 3 5\n")
                               for flags in (["-O0"], [], ["--skip-pass", name])]
                    self.assertEqual(len({(result.returncode, result.stdout) for result in results}), 1)
                    self.assertIn(results[0].returncode, (0, 3), results[0].stderr)

    def test_every_released_name_is_still_accepted(self):
        source = self.write("one.while", "program one begin write(1); end")
        for name in RELEASED_NAMES:
            with self.subTest(name):
                result = whilec("build", source, "--print-after", name, "-o", self.folder / "one")
                self.assertIn("return", self.succeeds(result) + result.stderr)


def instructions(ir):
    """The IR without its labels and exits, since any loop pass may give a loop a preheader."""
    return re.findall(r"^  (?!jump|branch).*", ir, re.MULTILINE)


if __name__ == "__main__":
    if sys.argv[1:] == ["--update"]:
        for path in sources():
            path.with_suffix(".ir").write_text(ir_after(path))
    else:
        unittest.main()
