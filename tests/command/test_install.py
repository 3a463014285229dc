"""The installed command stands alone, and what is installed beside it works."""

import re
import shutil

from harness import BUILD, ROOT, CommandTest, input_of, run, whilec

EXAMPLES = ("collatz.while", "square-root.bas", "cipher.pseudo")
PACKAGING = ROOT / "packaging"


class InstallTest(CommandTest):
    def check_installation(self, prefix):
        command = prefix / "bin" / "whilec"
        for name in EXAMPLES:
            example = prefix / "share/doc/whilec/examples" / name
            expected = example.with_suffix(".out").read_text()
            alone = {"env": {"PATH": ""}, "cwd": self.folder, "input": input_of(example)}
            self.assertEqual(self.succeeds(run(command, "run", example, **alone)), expected)
            self.succeeds(run(command, "build", example, **alone))
            self.assertEqual(self.succeeds(run(self.folder / example.stem, **alone)), expected)
        self.assertNotIn(str(BUILD), self.succeeds(run("ldd", command)))
        for file in ("man/man1/whilec.1", "bash-completion/completions/whilec", "whilec/io.c",
                     "vim/vimfiles/ftdetect/whilec.vim"):
            self.assertTrue((prefix / "share" / file).is_file(), file)

    def test_cmake_install(self):
        self.succeeds(run("cmake", "--install", BUILD, "--prefix", self.folder / "prefix"))
        self.check_installation(self.folder / "prefix")

    def test_debian_package(self):
        if not shutil.which("dpkg-shlibdeps"):
            self.skipTest("this is not a Debian system")
        self.succeeds(run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder, timeout=600))
        [package] = self.folder.glob("whilec_*.deb")
        self.assertIn("libc6", self.succeeds(run("dpkg-deb", "--field", package, "Depends")))
        self.succeeds(run("dpkg-deb", "--extract", package, self.folder / "root"))
        self.check_installation(self.folder / "root" / "usr")


class PortabilityTest(CommandTest):
    def test_no_source_includes_the_small_header_of_fmt(self):
        """In newer versions it does not declare fmt::format."""
        sources = [path for folder in ("src", "tests", "fuzz", "playground") for pattern in ("*.h", "*.cpp")
                   for path in (ROOT / folder).rglob(pattern)]
        self.assertTrue(sources)
        self.assertEqual([path for path in sources if b"<fmt/core.h>" in path.read_bytes()], [])


class CompanionTest(CommandTest):
    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_whilec "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return self.succeeds(run("bash", "-c", script, PACKAGING / "whilec.bash", BUILD / "whilec",
                                 *words)).split()

    def test_completion(self):
        self.assertEqual(self.complete("b"), ["build", "basic"])
        self.assertEqual(self.complete("run", "--dialect", ""), ["2019", "integer", "bare"])
        self.assertIn("-Wno-unused-variable", self.complete("check", "-Wno-un"))
        self.assertEqual(self.complete("build", "--emit", "l"), ["listing"])
        self.assertEqual(self.complete("build", "--target", "=", "i"), ["i386"])
        self.assertEqual(self.complete("run", "--with", "for,re"), ["for,repeat"])
        self.assertEqual(self.complete("mark", "--report", ""), ["text", "csv", "json", "junit"])
        self.assertEqual(self.complete("mark", "--st"), ["--steps"])
        self.assertEqual(self.complete("run", "--trace", "--verb"), ["--verbose"])
        self.assertIn("lower", self.complete("build", "--print-after", ""))
        self.assertEqual(self.complete("build", "-o", ""), [])

    def test_every_option_is_completed_and_documented(self):
        options = set(re.findall(r"--[a-z][a-z-]+", self.succeeds(whilec("--help"))))
        self.assertEqual(set(self.complete("--")), options)
        for page in (PACKAGING / "whilec.1.in", ROOT / "docs" / "command.md"):
            text = page.read_text().replace("\\-", "-")
            self.assertEqual([option for option in options if option not in text], [], page.name)

    def test_every_mode_is_completed_and_documented(self):
        usage = self.succeeds(whilec("--help")).partition("FILE may be")[0]
        modes = re.findall(r"^  whilec ([a-z]+)", usage, re.MULTILINE)
        self.assertCountEqual(self.complete(""), modes)
        for mode in modes:
            self.assertIn(f".TP\n.B {mode}\n", (PACKAGING / "whilec.1.in").read_text())
            self.assertIn(f"| `whilec {mode}", (ROOT / "docs" / "command.md").read_text())

    def test_manual_page_formats_cleanly(self):
        result = run("groff", "-man", "-ww", "-Tutf8", BUILD / "packaging" / "whilec.1")
        self.assertIn("BASIC-lite", self.succeeds(result))
        self.assertEqual(result.stderr, "")

    def test_vim_colours_each_language(self):
        for name, word, group in (("collatz.while", "natural", "whileType"),
                                  ("collatz.while", "Collatz", "whileComment"),
                                  ("square-root.bas", "goto", "basicliteInstruction"),
                                  ("square-root.bas", "Newton", "basicliteComment"),
                                  ("cipher.pseudo", "MENTRE", "pseudoRepeat")):
            self.assertEqual(self.vim_group(ROOT / "examples" / name, word), group)

    def test_vim_colours_each_dialect(self):
        integer = self.write("a.while", "# one\nprogram a integer natural; begin skip; end")
        bare = self.write("b.while", "# one\nprogram b natural div begin div := 1 end")
        for source, word, group in ((integer, "integer", "whileType"), (integer, "natural", ""),
                                    (integer, "skip", "whileStatement"), (bare, "one", "whileComment"),
                                    (bare, "natural", "whileType"), (bare, "div", "")):
            self.assertEqual(self.vim_group(source, word), group, word)
        self.assertEqual(self.vim_group(bare, "div", "let $WHILEC_DIALECT = 'integer'"), "whileOperator")
        self.assertEqual(self.vim_group(bare, "div", "let g:while_dialect = 2019"), "whileComment")

    def test_vim_colours_the_extensions_that_are_on(self):
        source = self.write("a.while", 'program a string s; begin for i := 1 to 2 do s := "#x"; done end')
        for setting, groups in (("", ("", "")), ("let g:while_with = 'for=exclusive'", ("whileRepeat", "")),
                                ("let $WHILEC_WITH = 'all'", ("whileRepeat", "whileType"))):
            found = tuple(self.vim_group(source, word, setting) for word in ("for", "string"))
            self.assertEqual(found, groups)
        self.assertEqual(self.vim_group(source, "#x", "let g:while_with = 'string'"), "whileString")

    def vim_group(self, source, word, setting=""):
        found = self.folder / "group"
        self.succeeds(run(
            "vim", "--clean", "-n", "-es", "--cmd", f"set runtimepath^={PACKAGING / 'vim'}", "--cmd", setting,
            "--cmd", "syntax on", "-c", f"call search('{word}')",
            "-c", f"call writefile([synIDattr(synID(line('.'), col('.'), 1), 'name')], '{found}')",
            "-c", "quit", source))
        return found.read_text().strip()
