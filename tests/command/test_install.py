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
        self.assertEqual(self.complete("build", "--emit", "l"), ["listing"])
        self.assertEqual(self.complete("build", "--target", "=", "i"), ["i386"])
        self.assertIn("lower", self.complete("build", "--print-after", ""))
        self.assertEqual(self.complete("build", "-o", ""), [])

    def test_every_option_is_completed_and_documented(self):
        options = set(re.findall(r"--[a-z][a-z-]+", self.succeeds(whilec("--help"))))
        self.assertEqual(set(self.complete("build", "--")), options)
        for page in (PACKAGING / "whilec.1.in", ROOT / "docs" / "command.md"):
            text = page.read_text().replace("\\-", "-")
            self.assertEqual([option for option in options if option not in text], [], page.name)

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
            found = self.folder / "group"
            self.succeeds(run(
                "vim", "--clean", "-n", "-es", "--cmd", f"set runtimepath^={PACKAGING / 'vim'}",
                "--cmd", "syntax on", "-c", f"call search('{word}')",
                "-c", f"call writefile([synIDattr(synID(line('.'), col('.'), 1), 'name')], '{found}')",
                "-c", "quit", ROOT / "examples" / name))
            self.assertEqual(found.read_text().strip(), group)
