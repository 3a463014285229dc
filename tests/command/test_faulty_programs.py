"""The modes that look inside show what they can of a faulty program, and still fail."""

import json
import re

from harness import CommandTest, whilec


class FaultyProgramsTest(CommandTest):
    def test_lex_goes_on_past_a_stray_character(self):
        for name, text, last in (("p.while", "a $ 1", "szamkonstans: 1"), ("p.bas", "1 if $ 2", "number: 2"),
                                 ("p.pseudo", "a $ 3", "integer: 3")):
            result = whilec("lex", self.write(name, text))
            self.fails(result, 1, "error")
            self.assertEqual(result.stdout.splitlines()[-2:], ["error: $", last])

    def test_parse_goes_on_past_a_broken_statement(self):
        for name, text, rules in (
            ("p.while", "program p begin write(; skip; end", ("utasitas -> error", "utasitas -> SKIP")),
            ("p.bas", "1 let\n2 read a", ("instruction -> error", "instruction -> READ")),
            ("p.pseudo", "a <-\nIntero b", ("statement -> error", "statement -> type name")),
        ):
            result = whilec("parse", self.write(name, text))
            self.fails(result, 1, "error")
            self.assertRegex(result.stdout, re.compile(".*".join(rules), re.DOTALL))

    def test_the_explorer_has_the_tree_and_the_symbols(self):
        source = self.write("p.while", "program p\nnatural n;\nbegin\nn := ;\nwrite(n);\nend\n")
        result = whilec("build", "--emit", "html", source)
        self.fails(result, 1, "p.while:4:")
        data = json.JSONDecoder().raw_decode(result.stdout, result.stdout.index('{"errors"'))[0]
        self.assertEqual(data["symbols"]["rows"], [[2, "n", "variable", "natural", [2, 4, 5]]])
        self.assertIn([4, 2, "? n := ;"], data["tree"]["rows"])
        self.assertEqual([row[0] for row in data["errors"]["rows"]], [4])
