"""BASIC-lite's control flow, run as native code."""

from harness import CONFIGURATIONS, CommandTest, execute, whilec

TWO_ARMS = '10 read a\n20 if a\n30 print "yes "\n40 print "no "\n50 print "end"\n'
INTO_FIRST_ARM = '10 goto 30\n20 if a\n30 print "yes "\n40 print "no "\n'
IF_AS_SECOND_ARM = ('10 read a\n20 if a == 1\n30 print "one "\n'
                    '40 if a == 2\n50 print "two "\n60 print "other"\n')
COMPUTED = "10 read a\n20 goto a\n30 print 3\n40 print 4\n50 print 5\n"


class BasicTest(CommandTest):
    def results(self, text, given, *flags):
        source = self.write("a.bas", text)
        for target, level in CONFIGURATIONS:
            yield execute(self.build(source, "--target", target, level, *flags), input=given)

    def prints(self, expected, text, given="", *flags):
        for result in self.results(text, given, *flags):
            self.assertEqual(self.succeeds(result), expected)

    def test_both_meanings_of_if(self):
        self.prints("yes no end", TWO_ARMS, "1")
        self.prints("yes end", TWO_ARMS, "1", "--basic-if", "else")
        self.prints("no end", TWO_ARMS, "0", "--basic-if", "else")

    def test_a_jump_into_the_first_arm_skips_nothing(self):
        self.prints("yes no ", INTO_FIRST_ARM, "", "--basic-if", "else")

    def test_an_if_as_the_second_arm(self):
        for given, expected in (("1", "one two other"), ("2", "two "), ("3", "other")):
            self.prints(expected, IF_AS_SECOND_ARM, given, "--basic-if", "else")

    def test_a_deleted_line_is_no_lexical_error(self):
        listed = self.succeeds(whilec("lex", self.write("a.bas", "10 prin}t\n-10\n10 print 1\n")))
        self.assertEqual(listed.splitlines(), ["line: 10", "deleted: prin}t", "line: -10",
                                               "line: 10", "instruction: print", "number: 1"])

    def test_computed_goto(self):
        for given, expected in (("30", "345"), ("40", "45"), ("50", "5")):
            self.prints(expected, COMPUTED, given)
        for given in ("5", "40.5", "60"):
            for result in self.results(COMPUTED, given):
                self.fails(result, 3, "a.bas:2: runtime error:", "line 20", f"there is no line {given}\n")

    def test_a_deleted_number_can_be_used_again(self):
        self.prints("23", "10 print 1\n20 print 3\n-10\n-99\n10 print 2\n")

    def test_no_break_spaces_are_blanks_outside_texts(self):
        self.prints("7a\u00a0b", '\u00a010\u00a0let\u202fmy\u00a0x\u00a0=\u00a07\u00a0\n\u00a0\n'
                    '20 print myx\n30\u2003print\u00a0"a\u00a0b"\n')

    def test_a_number_may_end_with_its_point(self):
        self.prints("2.5", "10 let x = 2.\n20 print x + .5\n")

    def test_a_long_number_is_rounded_correctly(self):
        self.prints("1", "10 print 0.1000000000000000055511151231257827 == .1\n")

    def test_a_fraction_is_a_zero_divisor_of_remainder(self):
        for result in self.results("10 read a\n20 print 1 / a\n30 print 1 % a\n", ".5"):
            self.fails(result, 3, "a.bas:3: runtime error: division by zero in line 30")
            self.assertEqual(result.stdout, "2")
