"""A teacher sets an exercise, a pupil checks an answer, and the teacher marks the class."""

import base64
import gzip

from selenium.webdriver import Keys

from chromium_test import MARKUP, ChromiumTest
from harness import ROOT, whilec
from page import PAGE

SOLUTION = '10 print "Secret prompt: "\n20 read n\n30 print n * n'
EXERCISE = f"""# Square {MARKUP}

Print the **square**. ![picture](x.png) [link](javascript:alert(1))

<script>alert(1)</script>

```basic
10 read n
```
```input
2
```
```output
4
```
```input
3
```
```output
9
```
"""


class ExercisesTest(ChromiumTest):
    def check(self):
        self.page.await_pane("#task")
        self.page.click("#check")
        return self.page.wait(lambda: self.page.text("#results:not(.outdated) .score"))

    def test_a_teacher_gets_a_file_and_a_link_without_the_solution(self):
        page = self.page
        page.open_program(SOLUTION, "basic")
        page.click("#exercises-menu summary", "#set-exercise", "#save-exercise")
        page.await_text("#setting-status", "record the outputs first")
        page.find("#setting-task").send_keys("# Square\nPrint it.")
        page.find("#cases [name=input]").send_keys("7")
        page.click("#add-case")
        page.press("111")
        page.click("#cases li:last-child [name=hidden]")
        page.reload()
        page.click("#exercises-menu summary", "#set-exercise", "#record")
        page.await_text("#setting-status", "Recorded")
        self.assertEqual(page.value("#cases [name=output]").split(), ["49"])
        file = self.download("linked.md", "#save-exercise").decode()
        marked = whilec("mark", self.write("square.md", file), self.write("answer.bas", SOLUTION))
        self.assertEqual((marked.returncode, "12321" in file, "Secret" in file), (0, True, False))

        page.click("#share-exercise")
        link = page.wait(lambda: page.value("#link"))
        held = gzip.decompress(base64.urlsafe_b64decode(link.split("=")[1] + "==")).decode()
        self.assertNotRegex(held, r"Secret|n \* n|111|12321")
        page.open(link)
        page.replace_text('10 read x\n20 print "It is "\n30 print x * x')
        self.assertIn("every case passes", self.check())
        self.assertEqual(page.text("#task-text h1"), "Square")

    def test_a_pupil_steps_through_a_failing_case_and_markup_stays_text(self):
        page = self.page
        page.open(PAGE.as_uri())
        self.pick("square.md", EXERCISE)
        page.await_text("#task-text h1", MARKUP.removesuffix("amp;"))
        self.assertEqual(page.texts("#task-text :is(strong, img, a, script)"), ["square"])
        self.assertIn("<script>", page.text("#task-text"))
        page.type_at_end("\n20 print n + n")
        self.assertEqual(self.check(), "Cases that pass: 1 of 2")
        self.assertEqual(page.texts(".failure dd"), ["3", "9", "6"])
        page.work(".failure button", "#step")
        self.assertEqual(page.variables(), {"n": "3"})
        page.reload()
        page.type_at_end(Keys.BACKSPACE * 3 + "* n")
        self.assertIn("every case passes", self.check())

    def test_a_class_gets_the_marks_that_the_command_gives(self):
        page = self.page
        files = {"=right<b>.bas": SOLUTION.encode(), "faulty.bas": b"10 pritn", "photo.bas": b"\x89PNG",
                 "wrong.bas": f'10 print "{MARKUP}"'.encode("utf-16"), "square.md": EXERCISE.encode()}
        for name, content in files.items():
            self.write(name, content)
        page.open(PAGE.as_uri())
        page.click("#exercises-menu summary", "#mark-class")
        page.drop("#drop-zone", files)
        page.wait(lambda: page.texts("#marks td"))
        self.assertEqual(page.texts("#marks td:nth-child(2)"), ["2/2", "0/2", "0/2", "0/2"])
        self.assertEqual(page.texts("#marks :is(b, img)"), [])
        native = whilec("mark", "--report", "csv", "square.md", *list(files)[:-1], cwd=self.folder).stdout
        self.assertEqual(self.download("square.csv", "#download-csv").decode(), native)

    def test_the_menu_has_every_exercise_and_a_faulty_file_changes_nothing(self):
        page = self.page
        page.open(PAGE.as_uri())
        self.assertEqual(len(page.texts("#exercises button")), len([*ROOT.glob("exercises/en/*.md")]))
        page.click("#exercises-menu summary", "#exercises button")
        self.assertIn("0 of", self.check())
        self.pick("empty.md", "# No cases")
        page.await_text("#notice", "empty.md")
        self.assertIn("rectangle", page.source())
