"""The examples in the README and the manual do what the pages say.

A fence tagged with a language is run if an `output` fence follows it, with an `input` fence between
them if it reads. In a `console` fence each `$ command` is run, and must print the lines under it, where
`...` stands for anything. `$ cat FILE` shows a file, and makes it if it is not there.
"""

import os
import re
import shutil
import subprocess

from harness import BUILD, ROOT, CommandTest, run, whilec

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LANGUAGES = ("while", "basic", "pseudo")


def fences(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.MULTILINE | re.DOTALL)


def shown_programs(page):
    language, text, typed = None, "", ""
    for tag, body in fences(page):
        if tag == "input":
            typed = body
            continue
        if tag == "output" and language:
            yield language, text, typed, body
        language, text, typed = tag if tag in LANGUAGES else None, body, ""


def shown_commands(page):
    for tag, body in fences(page):
        if tag == "console":
            for step in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
                yield step.split("\n", 1)


class ManualTest(CommandTest):
    def test_programs(self):
        languages = set()
        for page in PAGES:
            for language, text, typed, expected in shown_programs(page):
                languages.add(language)
                with self.subTest(page=page.name, text=text):
                    result = whilec("run", "--lang", language, self.write("shown", text), input=typed)
                    self.assertEqual(self.succeeds(result).rstrip(), expected.rstrip())
        self.assertEqual(languages, set(LANGUAGES))

    def test_commands(self):
        environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}
        for page in PAGES:
            folder = self.folder / page.name
            for shipped in ("examples", "exercises"):
                shutil.copytree(ROOT / shipped, folder / shipped)
            for command, expected in shown_commands(page):
                shown = re.fullmatch(r"cat ([\w.-]+)", command)
                if shown and not (folder / shown[1]).exists():
                    (folder / shown[1]).write_text(expected)
                    continue
                with self.subTest(page=page.name, command=command):
                    result = run("bash", "-c", command, cwd=folder, env=environment, stderr=subprocess.STDOUT)
                    pattern = ".*".join(map(re.escape, re.split(r"\s*\.\.\.\s*", expected.rstrip())))
                    self.assertRegex(result.stdout.rstrip(), re.compile(rf"\A{pattern}\Z", re.DOTALL))

    def test_links_lead_to_files(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
                with self.subTest(page=page.name, link=link):
                    self.assertTrue((page.parent / link).exists())
