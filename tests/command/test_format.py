"""`whilec fmt`. tests/editor has its properties on random programs."""

import os

from harness import ROOT, CommandTest, whilec

CRAMPED = "program p natural x;begin read ( x );while x>0 do x:=x-1;done end"
TIDY = "program p\n  natural x;\nbegin\n  read(x);\n  while x > 0 do\n    x := x - 1;\n  done\nend\n"


class Style(CommandTest):
    def formats(self, text, expected, *flags):
        self.assertEqual(self.succeeds(whilec("fmt", "-", *flags, input=text)), expected)
        self.assertEqual(self.succeeds(whilec("fmt", "-", *flags, input=expected)), expected)

    def test_while(self):
        self.formats(CRAMPED, TIDY)
        self.formats("program p begin if not(true)then skip;elseif(1)=2 then skip;"
                     "else write((1\n+2)div 3);endif end",
                     "program p\nbegin\n  if not (true) then\n    skip;\n  elseif (1) = 2 then\n    skip;\n"
                     "  else\n    write((1 + 2) div 3);\n  endif\nend\n")

    def test_a_dialect_without_semicolons(self):
        self.formats("program p natural x begin x:=x%2 if x<=1 then endif end",
                     "program p\n  natural x\nbegin\n  x := x % 2\n  if x <= 1 then\n  endif\nend\n",
                     "--dialect", "bare")

    def test_extensions(self):
        self.formats("program p const natural c=2**3;natural array a [ 4 ];natural i;begin top :"
                     "for i:=0 to c do "
                     'a [i ++]:=(i>1?hour (09:30):length ("a  b"))<<1;done '
                     "repeat skip;until true done goto top;end",
                     "program p\n  const natural c = 2 ** 3;\n  natural array a[4];\n  natural i;\n"
                     "begin\n  top:\n  for i := 0 to c do\n"
                     '    a[i++] := (i > 1 ? hour(09:30) : length("a  b")) << 1;\n  done\n'
                     "  repeat\n    skip;\n  until true done\n  goto top;\nend\n",
                     "--with", "all,repeat=done")

    def test_blank_lines(self):
        self.formats("\n\n program p \n \n\t\n\nbegin\n\n skip; \n end\n\n\n",
                     "program p\n\nbegin\n\n  skip;\nend\n")

    def test_comments_stay_beside_their_code(self):
        self.formats("  #  top\n   more #program p#a#\nbegin #b# #c#\n#d#\nwrite(1+#e#2);\n#f#\nend\n #g#",
                     "#  top\n   more #\nprogram p #a#\nbegin #b# #c#\n  #d#\n"
                     "  write(1 + #e# 2);\n  #f#\nend\n#g#\n")

    def test_a_line_comment_parts_a_statement(self):
        self.formats("program p begin write(1+# one  \n2);end#", "program p\nbegin\n  write(1 + # one  \n"
                     "      2);\nend #\n", "--dialect", "integer")

    def test_basic(self):
        self.formats('  20\tPRINT   "a  b"\n0    a  b\n10 let my var=-(a*-2)<=!i\n30  what?\n-30 \n',
                     '20 PRINT "a  b"\n0    a  b\n10 let my var = -(a * -2) <= !i\n30 what?\n-30\n')

    def test_pseudo(self):
        self.formats("Intero a\nSE a<-1 AND a!=2<!\na<--  a -3\n  !>\n\nALTRIMENTI<!\nSTAMPA<-' '\n!>",
                     "Intero a\nSE a < -1 AND a != 2 <!\n  a <- - a -3\n"
                     "!> ALTRIMENTI <!\n  STAMPA <- ' '\n!>\n")

    def test_only_syntax_must_be_right(self):
        self.formats("program p begin x:=true+1;end", "program p\nbegin\n  x := true + 1;\nend\n")

    def test_the_examples_are_in_it(self):
        examples = [path for path in (ROOT / "examples").iterdir() if path.suffix in (".while", ".bas",
                                                                                      ".pseudo")]
        self.succeeds(whilec("fmt", "--check", *examples))


class Files(CommandTest):
    def test_rewrites_each_file_that_it_can(self):
        faulty = self.write("faulty.while", "program p begin write(1) end")
        cramped = self.write("cramped.while", CRAMPED)
        self.fails(whilec("fmt", faulty, self.folder / "none", cramped), 1, "faulty.while:1:", "';'", "none")
        self.assertEqual(faulty.read_text(), "program p begin write(1) end")
        self.assertEqual(cramped.read_text(), TIDY)

    def test_a_filter_prints_nothing_for_a_faulty_program(self):
        result = whilec("fmt", "-", input="program p begin")
        self.fails(result, 1, "error")
        self.assertEqual(result.stdout, "")

    def test_a_tidy_file_is_not_written(self):
        path = self.write("p.while", TIDY)
        os.utime(path, (1, 1))
        self.succeeds(whilec("fmt", path))
        self.assertEqual(path.stat().st_mtime, 1)

    def test_check_changes_nothing(self):
        path = self.write("p.while", CRAMPED)
        self.fails(whilec("fmt", "--check", path), 1, "p.while:1:10", "not formatted")
        self.assertEqual(path.read_text(), CRAMPED)
        self.assertEqual(self.succeeds(whilec("fmt", "--check", "-", input=TIDY)), "")

    def test_keeps_the_encoding_and_the_line_ends(self):
        for encoding, flags in (("utf-8", ()), ("utf-8-sig", ()), ("utf-16", ()), ("cp1250", ()),
                                ("cp1250", ("--encoding", "cp1250"))):
            for end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, flags=flags, end=end):
                    path = self.write("p.while", f"# tűrő #{end}{CRAMPED}".encode(encoding))
                    self.succeeds(whilec("fmt", path, *flags))
                    self.assertEqual(path.read_bytes(),
                                     f"# tűrő #\n{TIDY}".replace("\n", end).encode(encoding))

    def test_keeps_mixed_line_ends(self):
        path = self.write("p.bas", "10 print  1 \r\n 20 print 2 \n 30 print 3\r")
        self.succeeds(whilec("fmt", path))
        self.assertEqual(path.read_bytes(), b"10 print 1\r\n20 print 2\n30 print 3\r")

    def test_never_appends_to_its_input(self):
        path = self.write("p.while", CRAMPED)
        with path.open("r+b") as file:
            whilec("fmt", "/dev/stdin", stdin=file)
        self.assertIn(path.read_text(), (CRAMPED, TIDY))

    def test_refuses_to_grow_past_the_limit(self):
        text = "program p begin " + "if true then " * 900 + "skip;" * 40_000 + " endif" * 900 + " end"
        self.fails(whilec("fmt", "-", input=text), 1, "64 MiB")


class Renumbering(CommandTest):
    def renumbered(self, text):
        return self.succeeds(whilec("fmt", "--renumber", "-", input=text))

    def test_gotos_move_with_their_lines(self):
        self.assertEqual(self.renumbered("7 goto  1 5\n0 goto 7\n3 print 7\n15 GOTO 3.0\n"),
                         "20 goto 30\n0 goto 7\n10 print 7\n30 GOTO 10\n")

    def test_a_deletion_still_deletes_its_line_and_no_other(self):
        self.assertEqual(self.renumbered("1 print 1\n2 print 2\n-2\n-20\n3 print 3\n-1\n1 print 4\n"),
                         "10 print 1\n30 print 2\n-30\n-40\n20 print 3\n-10\n10 print 4\n")

    def test_refuses_what_would_change_the_meaning(self):
        for text, reason in (("1 goto  1 + a\n", "computed"), ("1 goto  10\n", "no line"),
                             ("1 print  1\n1 print 2\n", "two of them")):
            path = self.write("p.bas", text)
            self.fails(whilec("fmt", "--renumber", path), 1, reason)
            self.assertEqual(path.read_text(), text)

    def test_other_languages_are_only_formatted(self):
        self.assertEqual(self.renumbered(CRAMPED), TIDY)

    def test_at_the_prompt(self):
        result = whilec("basic",
                        input="0 top\n5 goto  7\n7 print  5\n0 last\nrenum\nLIST\n15 goto a\nRENUM\nLIST\n")
        self.assertEqual(result.stdout, "0 top\n10 goto  20\n20 print  5\n0 last\n"
                                        "0 top\n10 goto  20\n0 last\n15 goto a\n20 print  5\n")
        self.assertIn("line 15 is computed", result.stderr)
