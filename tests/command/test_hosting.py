"""How compiled code gets on with what surrounds it: the C library, unwinders and a small stack."""

import resource
import subprocess
import xml.etree.ElementTree

from harness import CONFIGURATIONS, ROOT, TARGETS, CommandTest, execute, run, whilec

FLAGS = {"x86-64": ("-m64", "-felf64"), "i386": ("-m32", "-felf32")}

DIVIDES = """\
program p
  natural exit; natural dprintf; natural fflush; natural signal;
begin
  read(exit);
  write(7);
  dprintf := 1 div exit;
  write(dprintf + fflush + signal);
end
"""

TRACER = """\
#include <execinfo.h>
#include <stdio.h>
unsigned be_egesz(void) { return 1; }
void ki_egesz(unsigned number) {
  void* frames[16];
  (void)number;
  printf("%d\\n", backtrace(frames, 16));
}
"""


def many_variables(count):
    """All of them are live at once, so the frame is large at either level."""
    names = [f"v{number}" for number in range(count)]
    return ("program p\n" + "".join(f"natural {name};\n" for name in names) + "natural sum;\nbegin\n"
            + "".join(f"read({name});\n" for name in names)
            + "".join(f"sum := sum + {name};\n" for name in names) + "write(sum);\nend\n")


class HostingTest(CommandTest):
    def quietly(self, *command):
        result = run(*command)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def objects(self, source, target, *flags):
        """Our own object, and the one that nasm makes from our text."""
        text = self.build(source, "--target", target, *flags, "--emit", "asm", name="text.asm")
        self.quietly("nasm", FLAGS[target][1], text, "-o", self.folder / "nasm.o")
        ours = self.build(source, "--target", target, *flags, "--emit", "obj", name="ours.o")
        return ours, self.folder / "nasm.o"

    def link(self, target, *arguments):
        self.quietly("gcc", FLAGS[target][0], *arguments, "-o", self.folder / "linked")
        return self.folder / "linked"

    def test_a_zero_divisor_is_reported_through_the_c_library(self):
        source = self.write("100%s.while", DIVIDES)
        for target in TARGETS:
            plain, hosted = self.folder / "io.o", self.folder / "runtime.o"
            self.quietly("gcc", FLAGS[target][0], "-fPIE", "-c", ROOT / "runtime" / "io.c", "-o", plain)
            self.succeeds(whilec("runtime", "--target", target, "-o", hosted))
            for ours in self.objects(source, target):
                self.assertNotRegex(self.quietly("objdump", "-d", ours), r"\t(syscall|int )")
                for library, kind in ((plain, "-pie"), (plain, "-no-pie"), (hosted, "-pie")):
                    with self.subTest(target=target, object=ours.name, library=library.name, kind=kind):
                        result = execute(self.link(target, kind, ours, library), input="0",
                                         stderr=subprocess.STDOUT)
                        self.assertEqual(result.returncode, 3)
                        self.assertRegex(result.stdout, r"\A7\n.*100%s.while:6: runtime error: .*zero\n\Z")

    def test_the_runtime_names_the_place_of_bad_input(self):
        hosted = self.folder / "runtime.o"
        self.succeeds(whilec("runtime", "-o", hosted))
        for ours in self.objects(self.write("p.while", DIVIDES), "x86-64"):
            self.fails(execute(self.link("x86-64", ours, hosted), input="x"), 3, "p.while:4", "'exit'")

    def test_backtrace_passes_through_main(self):
        tracer = self.write("tracer.c", TRACER)
        in_c = self.write("main.c", "void ki_egesz(unsigned);\nint main(void) { ki_egesz(1); return 0; }\n")
        for target in TARGETS:
            depth = self.succeeds(execute(self.link(target, in_c, tracer)))
            for count in (3, 9000):
                for ours in self.objects(self.write("p.while", many_variables(count)), target, "-O0"):
                    with self.subTest(target=target, variables=count, object=ours.name):
                        self.assertEqual(self.succeeds(execute(self.link(target, ours, tracer))), depth)

    def test_an_executable_describes_the_frame_of_main(self):
        for target in TARGETS:
            executable = self.build(self.write("p.while", DIVIDES), "--target", target)
            self.assertRegex(self.quietly("eu-readelf", "--debug-dump=frames", executable), "<main>")

    def test_elfutils_finds_the_line_of_an_address(self):
        for target in TARGETS:
            executable = self.build(self.write("p.while", DIVIDES), "--target", target, "-g")
            self.assertIn("p.while:1", self.quietly("eu-addr2line", "-e", executable, "main"))

    def test_a_large_frame_needs_no_large_stack(self):
        count = 70000
        source = self.write("p.while", many_variables(count))
        for target, level in CONFIGURATIONS:
            with self.subTest(target=target, level=level):
                result = execute(self.build(source, "--target", target, level), input="2 " * count,
                                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (1 << 18,) * 2))
                self.assertEqual(self.succeeds(result), f"{2 * count}\n")

    def test_a_graph_is_good_xml_whatever_the_source_holds(self):
        forbidden = "\ufffe\uffff\x01\x0b".encode() + b"\xed\xa0\x80"
        source = self.write("p\uffff.while", b"program p begin write(1); # " + forbidden + b" #\nend\n")
        drawing = self.quietly("dot", "-Tsvg", self.build(source, "--emit", "cfg"))
        self.assertIn("\\uffff", "".join(xml.etree.ElementTree.fromstring(drawing).itertext()))
