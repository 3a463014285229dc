"""Our assembly, objects and executables, judged by nasm, readelf and the system's linker."""

import re

from harness import (CONFIGURATIONS, EXTENSIONS, LEVELS, ROOT, CommandTest, execute, input_of, programs, run,
                     whilec)

BITS = {"x86-64": 64, "i386": 32}
COURSE_FUNCTIONS = {"be_egesz", "be_logikai", "ki_egesz", "ki_logikai"}
FROM_C_LIBRARY = {"fflush", "dprintf", "signal", "raise", "exit", "_GLOBAL_OFFSET_TABLE_"}


class ObjectTest(CommandTest):
    def quietly(self, *command):
        """Runs a tool that must succeed with no warning, and returns its output."""
        result = run(*command)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def assemble(self, text, target):
        output = self.folder / "assembled.o"
        self.quietly("nasm", f"-felf{BITS[target]}", text, "-o", output)
        return output

    def section(self, file, name):
        output = self.folder / "section"
        self.quietly("objcopy", "-O", "binary", "--only-section", name, file, output)
        return output.read_bytes()

    def link(self, target, *files):
        output = self.folder / "linked"
        self.quietly("gcc", f"-m{BITS[target]}", "-fPIE", "-pie", *files, "-o", output)
        return output

    def check_run(self, executable, program):
        result = execute(executable, input=input_of(program))
        self.assertEqual(result.returncode, 3 if program.stem.endswith("-fails") else 0, result.stderr)
        self.assertEqual(result.stdout, program.with_suffix(".out").read_text(errors="surrogateescape"))

    def test_nasm_makes_the_bytes_of_our_objects(self):
        for program in programs():
            for target, level in CONFIGURATIONS:
                with self.subTest(program=program.name, target=target, level=level):
                    flags = ("--target", target, level, "--emit")
                    ours = self.build(program, *flags, "obj", name="ours.o")
                    theirs = self.assemble(self.build(program, *flags, "asm", name="text.asm"), target)
                    self.assertTrue(self.section(ours, ".text"))
                    for name in (".text", ".rodata", ".eh_frame"):
                        self.assertEqual(self.section(ours, name), self.section(theirs, name))

    def test_arrays_in_text_and_in_objects(self):
        source = self.write("5%d.while",
                            "program p natural array eax[3]; natural array b[200000000]; natural i;\n"
                            "begin read(i); eax[2] := 1 << i; b[199999999] := eax[2] >> (i - 1);\n"
                            "while true do write(b[199999999 + eax[i]]); i := i - 1; done end\n")
        for target, level in CONFIGURATIONS:
            with self.subTest(target=target, level=level):
                flags = ("--with", "all", "--target", target, level, "--emit")
                ours = self.build(source, *flags, "obj", name="ours.o")
                theirs = self.assemble(self.build(source, *flags, "asm", name="text.asm"), target)
                for name in (".text", ".rodata", ".eh_frame"):
                    self.assertEqual(self.section(ours, name), self.section(theirs, name))
                for file in (ours, theirs):
                    self.assertLess(file.stat().st_size, 10000)
                    result = execute(self.link(target, file, ROOT / "runtime" / "io.c"), input="1")
                    self.fails(result, 3, "5%d.while:3: runtime error: position 4294967295 ", "'eax'")
                    self.assertEqual(result.stdout, "2\n2\n")

    def test_readelf_has_no_complaint(self):
        for program in programs():
            for target, level in CONFIGURATIONS:
                with self.subTest(program=program.name, target=target, level=level):
                    files = [self.build(program, "--target", target, level, "--emit", kind, *debug,
                                        name=kind + "".join(debug))
                             for kind in ("obj", "exe") for debug in ((), ("-g",))]
                    self.quietly("readelf", "--all", "--debug-dump", *files)

    def test_the_course_recipe(self):
        library = self.folder / "io.o"
        self.quietly("gcc", "-m32", "-c", ROOT / "runtime" / "io.c", "-o", library)
        for program in programs():
            for level in LEVELS if program.suffix == ".while" else ():
                with self.subTest(program=program.name, level=level):
                    text = self.write("program.asm", self.succeeds(whilec(program, level)))
                    assembled = self.assemble(text, "i386")
                    imports = self.quietly("nm", "--undefined-only", "--format=just-symbols", assembled)
                    self.assertLessEqual(set(imports.split()), COURSE_FUNCTIONS | FROM_C_LIBRARY)
                    self.check_run(self.link("i386", assembled, library), program)

    def test_objects_link_with_the_runtime(self):
        runtime = self.folder / "runtime.o"
        for target in BITS:
            self.succeeds(whilec("runtime", "--target", target, "-o", runtime))
            for program in programs():
                with self.subTest(program=program.name, target=target):
                    ours = self.build(program, "--target", target, "--emit", "obj", "-g", name="ours.o")
                    self.check_run(self.link(target, ours, runtime), program)

    def test_nothing_is_both_writable_and_executable(self):
        for target in BITS:
            executable = self.build(ROOT / "examples" / "primes.while", "--target", target)
            segments = re.findall(r"^ +(LOAD|GNU_STACK) .* (R..) 0x\w+$",
                                  self.quietly("readelf", "--wide", "--segments", executable), re.MULTILINE)
            self.assertEqual(segments,
                             [("LOAD", "R  "), ("LOAD", "R E"), ("LOAD", "RW "), ("GNU_STACK", "RW ")])
            self.assertRegex(self.quietly("nm", executable), r"(?s) T _start\n.* T main\n")

    def test_the_listing_has_every_byte_at_its_address(self):
        for program in programs():
            with self.subTest(program=program.name):
                listed = b""
                listing = self.succeeds(whilec("build", "--emit", "listing", program))
                for address, row in re.findall(r"(?m)^  ([0-9a-f]{8}) ((?: [0-9a-f]{2})*)", listing):
                    self.assertEqual(int(address, 16), len(listed))
                    listed += bytes.fromhex(row)
                self.assertEqual(listed, self.section(self.build(program, "--emit", "obj"), ".text"))

    def test_assembly_quotes_the_source_and_names_variables(self):
        source = self.write('a "b" \\', "program p natural total; begin\n"
                                        "  read(total); # <b> \\\n #\n"
                                        "  while total > 9 do total := total div 3; done\n"
                                        "  write(total); end\n")
        text = self.succeeds(whilec(source))
        self.assertIn("; 2: read(total); # <b> \\x5C\n", text)
        self.assertRegex(text, r"(?m)^\.while_\w+\.\d+:$")
        self.assertRegex(text, r"; e\w\w = total")
        self.assemble(self.write("program.asm", text), "i386")

    def test_plain_assembly_keeps_its_machinery_out_of_the_statements(self):
        source = self.write("p.while", "program p natural a; natural b; begin\n"
                                       "read(a); read(b);\nwrite(a div b);\nend\n")
        text = self.succeeds(whilec(source, "-O0"))
        statements, _, rest = text.partition("\n; 2: ")[2].partition("        ret\n")
        self.assertEqual(re.findall(r"call +(\S+)", statements), ["be_egesz", "be_egesz", "ki_egesz"])
        self.assertRegex(statements, r"div +dword \[var_b\]")
        self.assertNotRegex(statements, r"GLOBAL_OFFSET|\bwrt\b")
        self.assertRegex(text, r"(?m)^;.*\n +call +\.origin$")
        self.assertRegex(rest, r"(?s)\n; The program ends here.*\nruntime_error:\n")

    def test_a_block_has_one_name_everywhere(self):
        for program in (ROOT / "examples").iterdir():
            if program.suffix not in EXTENSIONS:
                continue
            with self.subTest(program=program.name):
                ir, graph, text = (self.succeeds(whilec("build", "--emit", kind, program, "-o", "-"))
                                   for kind in ("ir", "cfg", "asm"))
                names = set(re.findall(r"(?m)^(\w+\.\d+)", ir))
                self.assertEqual(set(re.findall(r'label="(\w+\.\d+)[(:]', graph)), names)
                self.assertEqual(set(re.findall(r"(?m)^\.(\w+\.\d+):", text)), names - {"start.0"})

    def test_a_move_on_an_edge_stands_under_its_assignment(self):
        source = self.write("p.while", "program p natural n; natural i; begin\n"
                                       "read(n);\n"
                                       "i := 1234;\n"
                                       "while i < n do\n"
                                       "  write(i); i := i * i; done\n"
                                       "write(i); end\n")
        for target in BITS:
            parts = self.succeeds(whilec("build", "--emit", "asm", "--target", target, source, "-o", "-"))
            moves = [part for part in parts.split("\n; ") if re.search(r"mov +\w+, 1234\b", part)]
            self.assertTrue(moves)
            for part in moves:
                self.assertTrue(part.startswith("3: i := 1234;"), part)
