"""The optimisations that the manual promises do happen. The differential runner sees that they are right."""

import platform
import re
import shutil
import unittest

from harness import ROOT, CommandTest, run, whilec


def loops(assembly):
    """The code from each aligned label to the last jump back to it, without comments."""
    code = re.sub(r";.*", "", assembly)
    return [match[0] for match in re.finditer(r"align +\d+\s+(\.\w+):.*\bj\w+ +\w+ \1\s", code, re.DOTALL)]


class Optimiser(CommandTest):
    def hot_loop(self, kernel):
        return loops(self.succeeds(whilec("build", "--emit", "asm", ROOT / "bench" / kernel)))[0]

    def test_a_hot_loop_keeps_its_variables_in_registers(self):
        for kernel in ("collatz.while", "gcd.while", "digits.while", "walk.while", "mandelbrot.bas"):
            with self.subTest(kernel):
                self.assertNotIn("[rsp", self.hot_loop(kernel))

    def test_constant_and_invariant_divisors_need_no_division(self):
        for kernel in ("digits.while", "powmod.while", "darts.bas"):
            with self.subTest(kernel):
                self.assertNotRegex(self.hot_loop(kernel), r"\bi?div\s")

    def test_a_loop_with_short_arms_takes_one_jump(self):
        for kernel in ("collatz.while", "walk.while"):
            with self.subTest(kernel):
                self.assertEqual(len(re.findall(r"\bj\w+ ", self.hot_loop(kernel))), 1)

    def test_sums_and_searches_use_vectors(self):
        for kernel in ("lattice.while", "primes.while", "integral.pseudo"):
            with self.subTest(kernel):
                self.assertIn("ymm", self.hot_loop(kernel))

    @unittest.skipUnless(platform.machine() == "x86_64" and shutil.which("qemu-x86_64"), "needs qemu")
    def test_vector_code_runs_on_a_processor_without_avx(self):
        program = self.build(ROOT / "bench" / "lattice.while")
        inside = sum(x * x + y * y < 100 * 100 for x in range(100) for y in range(100))
        result = run("qemu-x86_64", "-cpu", "Nehalem", program, input="100")
        self.assertEqual(self.succeeds(result), f"{inside}\n")

    def test_whole_numbers_turn_back_into_doubles_when_they_grow(self):
        source = self.write("grow.bas", "10 read x\n20 let x = x * 3 + x % 2\n30 let i = i + 1\n"
                                        "40 if i < 50\n50 goto 20\n60 print x\n")
        for start in (7.0, 7.5, -7.0):
            expected = start
            for _ in range(50):
                expected = expected * 3 + (abs(int(expected)) % 2) * (1 if expected > 0 else -1)
            self.assertEqual(self.succeeds(whilec("run", source, input=str(start))), f"{expected:.15g}")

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

    def test_a_frame_too_big_for_the_stack(self):
        count = 300_000
        names = "".join(f"natural v{k};" for k in range(count))
        source = self.write("many.while", f"program many {names} begin read(v{count - 1});"
                                          f"write(v{count - 1} + v0); write(1 div v1); end")
        result = whilec("run", "-O0", source, input="42")
        self.fails(result, 3, "division by zero")
        self.assertEqual(result.stdout, "42\n")
