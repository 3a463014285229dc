"""`whilec run --interpret` behaves as the executable does, and `--trace` prints the trace table."""

from harness import CONFIGURATIONS, CommandTest, input_of, programs, whilec


def cells(table):
    return [[cell.strip() for cell in line.split("|")] for line in table.splitlines() if "|" in line]


class InterpreterTest(CommandTest):
    def test_every_program_behaves_as_native_code_does(self):
        for program in programs():
            native = whilec("run", program, input=input_of(program))
            for target, level in CONFIGURATIONS:
                with self.subTest(program=program.name, target=target, level=level):
                    result = whilec("run", "--interpret", "--target", target, level, program,
                                    input=input_of(program))
                    self.assertEqual((result.returncode, result.stdout, result.stderr),
                                     (native.returncode, native.stdout, native.stderr))

    def test_bad_input_and_a_full_disk_are_run_time_errors(self):
        source = self.write("p.bas", "10 read x\n20 print x\n")
        result = whilec("run", "--interpret", source, input="abc")
        self.fails(result, 3, "'abc'")
        self.assertEqual(result.stderr, whilec("run", source, input="abc").stderr)
        with open("/dev/full", "w") as full:
            self.fails(whilec("run", "--interpret", source, input="1", stdout=full), 3, "no space")

    def test_a_string_that_eats_memory_is_a_run_time_error(self):
        source = self.write("p.pseudo", 'Stringa s\ns <- "ab"\nMENTRE 1 > 0 <!\ns <- + s s\n!>\n')
        self.fails(whilec("run", "--interpret", source, memory=200 << 20), 3, "out of memory")


class TraceTest(CommandTest):
    def trace(self, name, text, *flags, **options):
        return whilec("run", "--trace", *flags, self.write(name, text), **options)

    def test_while(self):
        text = """program p natural n; boolean odd; begin
  read(n);
  while n > 1 do odd := n mod 2 = 1; n := n - 1; done
  if odd then skip; elseif n < 100 then write(n); else skip; endif
end
"""
        result = self.trace("p.while", text, input="2")
        self.assertEqual(self.succeeds(result), "1\n")
        self.assertEqual(result.stderr, """\
line | statement                   | n     | odd   | output
-----+-----------------------------+-------+-------+-------
   2 | read(n);                    | 2     |       |
   3 | while n > 1 do       [true] |       |       |
   3 | odd := n mod 2 = 1;         |       | false |
   3 | n := n - 1;                 | 1     |       |
   3 | while n > 1 do      [false] |       |       |
   4 | if odd then         [false] |       |       |
   4 | elseif n < 100 then  [true] |       |       |
   4 | write(n);                   |       |       | 1
""")

    def test_basic_lite_shows_the_failing_row_before_the_error(self):
        result = self.trace("p.bas", "10 let a = b = 0.5\n20 goto a * 80\n30 print 1\n40 print 1 / (a - b)\n")
        self.fails(result, 3)
        self.assertEqual([[row[0], *row[2:4]] for row in cells(result.stderr)],
                         [["line", "a", "b"], ["1", "0.5", "0.5"], ["2", "", ""], ["4", "", ""]])
        self.assertIn("division by zero", result.stderr.splitlines()[-1])

    def test_a_string_keeps_its_last_value_at_the_end_of_its_block(self):
        text = 'Carattere c\nSE 1 > 0 ALLORA <!\nStringa s\nc <- \'a\'\ns <- + "x\\n" c\ns <- - s 1\n!>\n'
        rows = cells(self.trace("p.pseudo", text).stderr)
        self.assertEqual([row[2:4] for row in rows[1:]],
                         [["''", ""], ["", ""], ["", '""'], ["'a'", ""], ["", r'"x\na"'], ["", r'"x\n"']])

    def test_many_variables_share_a_column(self):
        names = [f"v{number}" for number in range(20)]
        text = "".join(f"{number + 1} let {name} = {number}\n" for number, name in enumerate(names))
        rows = cells(self.trace("p.bas", text + "99 print " + "+".join(names)).stderr)
        self.assertEqual(rows[0], ["line", "statement", "variables", "output"])
        self.assertEqual(rows[20][2], "v19 = 19")

    def test_tracing_changes_no_output(self):
        for program in programs():
            if program.parent.name == "examples":
                with self.subTest(program=program.name):
                    result = whilec("run", "--trace", program, input=input_of(program))
                    self.assertEqual(self.succeeds(result), program.with_suffix(".out").read_text())
