"""Deletes or doubles one token of a sound program, at random, and looks at what whilec says."""

import collections
import os
import random
import re

from diagnosing import apply, diagnose, errors_of, mends_of
from harness import EXTENSIONS, ROOT, CommandTest

COUNT = int(os.environ.get("WHILEC_MUTANTS", "300"))
SEED = int(os.environ.get("WHILEC_SEED", "1"))
TOKEN = re.compile(r'''"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'|'''
                   r"\d+\.\d+|\w+|:=|<-|->|<!|!>|[<>=!]=|&&|\|\||\S")
COMMENTS = {".while": r"#[^#]*#", ".bas": r"(?m)(?<=^0 ).*$", ".pseudo": r"$^"}


def mutants(extension):
    """Pairs of a text and the line of its slip."""
    chance = random.Random(SEED)
    paths = sorted(path for folder in ("examples", "bench") for path in (ROOT / folder).glob("*" + extension))
    texts = [path.read_text(encoding="utf-8") for path in paths]
    for _ in range(COUNT):
        text = chance.choice(texts)
        code = re.sub(COMMENTS[extension], lambda comment: " " * len(comment[0]), text)
        token = chance.choice(list(TOKEN.finditer(code)))
        changed = chance.choice(("", f"{token[0]} {token[0]}"))
        yield text[:token.start()] + changed + text[token.end():], text.count("\n", 0, token.start()) + 1


class MutantsTest(CommandTest):
    def refused(self, extension):
        cases = list(mutants(extension))
        found = diagnose(self.folder, [text for text, _ in cases], extension)
        refused = [(*case, errors_of(each)) for case, each in zip(cases, found) if errors_of(each)]
        self.assertGreater(len(refused), COUNT // 2)
        return refused

    def test_one_slip_gives_one_error_at_or_beside_its_line(self):
        for extension in EXTENSIONS:
            with self.subTest(language=extension):
                refused = self.refused(extension)
                poor = [(line, text.split("\n")[line - 1], [error["message"] for error in errors])
                        for text, line, errors in refused
                        if len(errors) > 1 or abs(errors[0]["line"] - line) > 1]
                print(f"{extension}: {len(refused) - len(poor)} of {len(refused)}")
                self.assertLessEqual(len(poor), 0.01 * len(refused), "\n".join(map(str, poor)))

    def test_a_mend_removes_its_error_and_adds_none(self):
        for extension in EXTENSIONS:
            with self.subTest(language=extension):
                trials = [(apply(text, mend), error, errors) for text, _, errors in self.refused(extension)
                          for error in errors for mend in mends_of(error)]
                self.assertGreater(len(trials), COUNT // 20)
                poor = []
                rechecked = diagnose(self.folder, [text for text, *_ in trials], extension)
                for (_, error, errors), after in zip(trials, rechecked):
                    others = collections.Counter(other["name"] for other in errors if other is not error)
                    if collections.Counter(left["name"] for left in errors_of(after)) - others:
                        poor.append((error["message"], [left["message"] for left in errors_of(after)]))
                print(f"{extension}: {len(trials) - len(poor)} of {len(trials)} mends")
                self.assertEqual(poor, [])
