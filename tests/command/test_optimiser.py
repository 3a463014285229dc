"""Optimised programs at the edges of what the passes assume. test_passes.py shows what each pass does."""

import math
import platform
import re
import shutil
import unittest

from harness import ROOT, CommandTest, run, whilec


def loops(assembly):
    """The code from each aligned label to the first jump back to it, without comments."""
    code = re.sub(r";.*", "", assembly)
    found = re.finditer(r"align +\d+\s+(\.[\w.]+):.*?\bj\w+ +\w+ \1\s", code, re.DOTALL)
    return [match[0] for match in found]


class Optimiser(CommandTest):
    def hot_loop(self, kernel):
        source = ROOT / "bench" / kernel
        return loops(self.succeeds(whilec("build", "--emit", "asm", "--vectors", "none", source)))[0]

    def test_a_hot_loop_keeps_its_variables_in_registers(self):
        for kernel in ("collatz.while", "gcd.while", "digits.while", "walk.while", "mandelbrot.bas"):
            with self.subTest(kernel):
                self.assertNotIn("[rsp", self.hot_loop(kernel))

    @unittest.skipUnless(platform.machine() == "x86_64" and shutil.which("qemu-x86_64"), "needs qemu")
    def test_vector_code_runs_on_a_processor_without_avx(self):
        program = self.build(ROOT / "bench" / "lattice.while")
        inside = sum(x * x + y * y < 100 * 100 for x in range(100) for y in range(100))
        result = run("qemu-x86_64", "-cpu", "Nehalem", program, input="100")
        self.assertEqual(self.succeeds(result), f"{inside}\n")

    def test_lanes_that_never_really_run_cannot_hold_up_a_program(self):
        # Past the limit, x is 0 or wraps, and the innermost loop may never end.
        source = self.write("limits.while", """program limits
            natural n; natural i; natural j; natural x; natural s; natural t; natural limit;
            begin read(n); limit := 500;
              while limit < n do
                j := 0; t := 0;
                while j < 3 do
                  x := limit - i + 1;
                  while not x = 1 do x := x div 2; t := t + 1; done
                  j := j + 1;
                done
                s := s + t;
                if t = 0 then write(s); limit := limit + 500; endif
                i := i + 1;
              done
            end""")
        expected = self.succeeds(whilec("run", "-O0", source, input="100000"))
        for width in ("avx512", "avx2"):
            result = whilec("run", "--vectors", width, source, input="100000", timeout=20)
            self.assertEqual(self.succeeds(result), expected)

    def test_whole_numbers_turn_back_into_doubles_when_they_grow(self):
        source = self.write("grow.bas", "10 read x\n20 let x = x * 3 + x % 2\n30 let i = i + 1\n"
                                        "40 if i < 50\n50 goto 20\n60 print x\n")
        for start in (7.0, 7.5, -7.0):
            expected = start
            for _ in range(50):
                expected = expected * 3 + (abs(int(expected)) % 2) * (1 if expected > 0 else -1)
            self.assertEqual(self.succeeds(whilec("run", source, input=str(start))), f"{expected:.15g}")

    def test_formulas_stand_in_for_more_rounds_than_could_be_run(self):
        source = self.write("nest.while", """program nest
            natural n; natural i; natural j; natural s; natural t;
            begin read(n);
              while i < n do j := 0; while j < i do s := s + j * j; j := j + 1; done i := i + 1; done
              while n > 0 do
                i := 0;
                while i < 4000000000 do if i mod 3 = 0 then t := t + i; endif i := i + 1; done
                n := n div 2;
              done
              write(s); write(t);
            end""")
        n, thirds = 4_000_000_000, 1_333_333_334
        sums = (n * (n - 1) ** 2 * (n - 2) // 12, n.bit_length() * 3 * thirds * (thirds - 1) // 2)
        result = whilec("run", source, input=str(n), timeout=20)
        self.assertEqual(self.succeeds(result).split(), [str(total % 2**32) for total in sums])

    def test_formulas_give_way_where_doubles_round(self):
        source = self.write("sum.bas", "10 read s\n20 read i\n30 let s = s + i * i\n40 let i = i + 1\n"
                                       "50 if i < 1000\n60 goto 30\n70 print s % 1000000\n")
        for start, first in ((0, 1), (0, 0.5), (2**53 - 10**8, 1), (-2**53 - 10**8, 1), (0, -300_000)):
            total, i = float(start), first
            while i < 1000:
                total, i = total + i * i, i + 1
            result = whilec("run", source, input=f"{start} {first}")
            self.assertEqual(self.succeeds(result), str(int(math.fmod(total, 1_000_000))))

    def test_variables_stay_in_memory_when_ssa_would_be_quadratic(self):
        count = 20_000
        names = "".join(f"natural v{k};\n" for k in range(count))
        arms = "".join(f"elseif n = {k} then v{k} := {k};\n" for k in range(count))
        total = " + ".join(f"v{k}" for k in range(count))
        source = self.write("arms.while", f"program arms natural n;\n{names}begin read(n);\n"
                                          f"if false then skip;\n{arms}endif write({total}); end")
        for choice in (5, count - 1):
            result = whilec("run", source, input=str(choice), memory=2 << 30)
            self.assertEqual(self.succeeds(result), f"{choice}\n")

    def test_variables_leave_memory_where_only_the_frontiers_are_quadratic(self):
        # Each guard on a whole number leads from the program's one version into the other: a ladder.
        lines = ["1 read a"]
        for start in range(10, 1510, 10):
            lines += [f"{start} let i = 0", f"{start + 1} let s = s + i * i % 7",
                      f"{start + 2} let i = i + 1", f"{start + 3} if i < a", f"{start + 4} goto {start + 1}"]
        source = self.write("ladder.bas", "\n".join([*lines, "2000 print s\n"]))
        self.assertNotIn("get @", self.succeeds(whilec("build", "--emit", "ir", "--vectors", "none", source)))
        # How a loop's vectors have fared is kept in memory on purpose, in variables without a name.
        self.assertNotRegex(self.succeeds(whilec("build", "--emit", "ir", source)), "get @[a-z]")
        self.assertEqual(self.succeeds(whilec("run", source, input="7")), str(150 * 14))

    def test_a_frame_too_big_for_the_stack(self):
        count = 300_000
        names = "".join(f"natural v{k};" for k in range(count))
        source = self.write("many.while", f"program many {names} begin read(v{count - 1});"
                                          f"write(v{count - 1} + v0); write(1 div v1); end")
        result = whilec("run", "-O0", source, input="42")
        self.fails(result, 3, "division by zero")
        self.assertEqual(result.stdout, "42\n")
