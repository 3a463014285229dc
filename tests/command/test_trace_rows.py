"""What a row of `--trace` says of conditions, and of the values of While's extensions."""

import re

from harness import CommandTest, whilec


class TraceRowsTest(CommandTest):
    def rows(self, name, text, *options):
        result = whilec("run", "--trace", self.write(name, text), *options)
        self.succeeds(result)
        table = result.stderr.partition("-+-")[2].splitlines()[1:]
        return [re.sub(r"[ |]+", " ", row).strip() for row in table]

    def test_a_condition_shows_its_outcome_once_however_it_is_built(self):
        loop = "program p natural i; begin\nwhile i < 1 or false do\ni := 1;\ndone end"
        self.assertEqual(self.rows("p.while", loop),
                         ["2 while i < 1 or false do [true]", "3 i := 1; 1",
                          "2 while i < 1 or false do [false]"])
        self.assertEqual(self.rows("p.bas", "10 if a\n20 print 1\n30 if !a\n40 print 2\n"),
                         ["1 10 if a [false]", "3 30 if !a [true]", "4 40 print 2 2"])
        self.assertEqual(self.rows("p.pseudo", "Intero a\nSE a = 0 AND a > 0 <!\n!>\n")[-1],
                         "2 SE a = 0 AND a > 0 <! [false]")

    def test_arrays_times_and_strings(self):
        text = ('program p natural array a[9]; time t; string s; begin\n'
                'a[3] := 7;\nt := 09:05;\ns := "ab" * 2;\nend')
        self.assertEqual(self.rows("p.while", text, "--with=all")[-3:],
                         ["2 a[3] := 7; [3] = 7", "3 t := 09:05; 09:05", '4 s := "ab" * 2; length 4'])
