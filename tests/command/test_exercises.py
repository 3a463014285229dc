"""The exercises that we ship, and how well the judging tells right answers to them from wrong ones."""

import json
import re

from harness import ROOT, CommandTest, whilec

EXERCISES = ROOT / "exercises"
SPOKEN = ("en", "hu", "it")
EXTENSIONS = {"while": ".while", "basic": ".bas", "pseudo": ".pseudo"}
# The rules of judging allow no further computed number and no lost accent, so they refuse these.
KNOWN_FALSE_FAILURES = {"it-07-average, right: shows the sum too",
                        "en-11-prime, right: gives the divisor count as the reason",
                        "hu-03-even-or-odd, right: subtracts twos, typed without accents"}


def blocks(path):
    return re.findall(r"^```(.*?)\n(.*?)^```$", path.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


class ExercisesTest(CommandTest):
    def marks(self, exercise, *answers):
        result = whilec("mark", "--report", "json", exercise, *answers)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return json.loads(result.stdout)["answers"]

    def test_a_dozen_in_each_spoken_language_differ_only_in_their_words(self):
        names = sorted(path.name for path in (EXERCISES / "en").iterdir())
        self.assertEqual(len(names), 12)
        for name in names:
            shapes = [[(label, "" if label.startswith("output") else body)
                       for label, body in blocks(EXERCISES / spoken / name)] for spoken in SPOKEN]
            self.assertEqual(shapes[1:], shapes[:1] * 2, name)
        self.assertEqual({blocks(EXERCISES / "en" / name)[0][0] for name in names}, set(EXTENSIONS))

    def test_the_solution_passes_and_the_starter_compiles_but_fails(self):
        for spoken in SPOKEN:
            for exercise in (EXERCISES / spoken).iterdir():
                with self.subTest(exercise=exercise):
                    label, starter = blocks(exercise)[0]
                    extension = EXTENSIONS[label]
                    solution = EXERCISES / "solutions" / f"{exercise.stem}.{spoken}{extension}"
                    if not solution.exists():
                        solution = EXERCISES / "solutions" / f"{exercise.stem}{extension}"
                    solved, started = self.marks(exercise, solution, self.write("s" + extension, starter))
                    self.assertEqual(solved["failed"], 0, solved)
                    self.assertEqual(set(started["cases"]), {"wrong-output"})

    def test_model_labelled_answers_get_their_labels(self):
        misjudged, count = set(), 0
        for page in (ROOT / "tests" / "exercise" / "answers").rglob("*.md"):
            spoken, name = page.name.split("-", 1)
            headings = re.findall(r"^## (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
            files = [self.write(f"{index}{EXTENSIONS[label]}", text)
                     for index, (label, text) in enumerate(blocks(page))]
            for heading, mark in zip(headings, self.marks(EXERCISES / spoken / name, *files), strict=True):
                count += 1
                if heading.startswith("right") != (mark["failed"] == 0):
                    misjudged.add(f"{page.stem}, {heading}")
        self.assertEqual(count, 120)
        self.assertEqual(misjudged, KNOWN_FALSE_FAILURES)
