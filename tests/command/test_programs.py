"""Every example and test program gives its expected output, on both targets at both levels."""

from harness import CONFIGURATIONS, CommandTest, execute, input_of, programs, whilec


class ProgramTest(CommandTest):
    def check(self, program, result):
        self.assertEqual(result.returncode, 3 if program.stem.endswith("-fails") else 0, result.stderr)
        self.assertEqual(result.stdout, program.with_suffix(".out").read_text(errors="surrogateescape"))

    def test_executables(self):
        for program in programs():
            for target, level in CONFIGURATIONS:
                with self.subTest(program=program.name, target=target, level=level):
                    executable = self.build(program, "--verify", "--target", target, level)
                    self.check(program, execute(executable, input=input_of(program)))

    def test_run_leaves_no_file(self):
        for program in programs():
            with self.subTest(program=program.name):
                self.check(program, whilec("run", program, input=input_of(program), cwd=self.folder,
                                           env={"TMPDIR": str(self.folder)}))
        self.assertEqual(list(self.folder.iterdir()), [])
