"""Loops along arrays and strings, which vectors load and store whole."""

from pathlib import Path

from harness import CommandTest, whilec

SIZE = 300
WIDTHS = ("avx512", "avx2", "none")


class VectorMemory(CommandTest):
    def array_program(self, loop: str) -> Path:
        return self.write("rows.while", f"""program rows
            natural n; natural d; natural i; natural s; natural array a[{SIZE}];
            begin read(n); read(d);
              while i < {SIZE} do a[i] := i * i mod 101; i := i + 1; done
              i := 0;
              while i < n do {loop} i := i + 1; done
              i := 0;
              while i < {SIZE} do write(a[i]); i := i + 1; done
              write(s);
            end""")

    def check_widths(self, source: Path, inputs: list[str], *flags: str) -> None:
        ir = self.succeeds(whilec("build", "--emit", "ir", *flags, source))
        self.assertRegex(ir, r"i32x16 = load_[eb]")
        for given in inputs:
            plain = whilec("run", "-O0", *flags, source, input=given)
            for width in WIDTHS:
                with self.subTest(input=given[:20], width=width):
                    result = whilec("run", "--verify", "--vectors", width, *flags, source, input=given)
                    self.assertEqual((result.returncode, result.stdout, result.stderr),
                                     (plain.returncode, plain.stdout, plain.stderr))

    def test_a_round_sees_what_an_earlier_one_stored_at_any_distance(self) -> None:
        source = self.array_program("a[i + d] := a[i] + 1;")
        self.check_widths(source, [f"{SIZE - d} {d}" for d in (0, 1, 15, 63, 64, 65)], "--with", "array")

    def test_only_the_rounds_that_count_store(self) -> None:
        source = self.array_program("if a[i] > d then a[i] := a[i] - d; endif s := s + a[i];")
        self.check_widths(source, [f"{n} 50" for n in (128, 129, 191, SIZE)], "--with", "array")

    def test_a_position_past_the_end_still_fails(self) -> None:
        source = self.array_program("s := s + a[i + d];")
        self.check_widths(source, [f"{SIZE + 1} 0", "200 101", f"200 {2**32 - 1}"], "--with", "array")
        self.fails(whilec("run", "--with", "array", source, input="400 0"), 3, f"position {SIZE} is past")

    def test_a_scan_stops_at_the_end_of_its_string(self) -> None:
        source = self.write("scan.pseudo", """Stringa s\nIntero i\nIntero n\nLEGGI -> s
            MENTRE * s i != 0 <!
              SE * s i = 'a' <!
                n <- + n 1
              !>
              i <- + i 1
            !>
            STAMPA <- i\nSTAMPA <- " "\nSTAMPA <- n\n""")
        texts = [("abè" * 1100)[:length] for length in (1, 96, 97, 200, 3072)]
        self.check_widths(source, [text + "\n" for text in texts])
        for text in texts:  # the interpreter refuses to read outside the string's memory
            result = whilec("run", "--interpret", source, input=text + "\n")
            self.assertEqual(self.succeeds(result), f"{len(text.encode())} {text.count('a')}")

    def test_an_element_is_loaded_again_only_after_a_store_that_may_reach_it(self) -> None:
        source = self.write("again.while", """program again
            natural i; natural j; natural array a[9]; natural array b[9];
            begin read(i); read(j);
              a[i] := 5; b[j] := 6; write(a[i]);
              a[j] := 7; write(a[i]); b[i] := 8; write(a[i]);
            end""")
        ir = self.succeeds(whilec("build", "--with", "array", "--emit", "ir", source))
        self.assertEqual(ir.count("load_element"), 1)
        for given, expected in (("1 2", "5 5 5"), ("2 2", "5 7 7")):
            result = whilec("run", "--with", "array", source, input=given)
            self.assertEqual(self.succeeds(result).split(), expected.split())
