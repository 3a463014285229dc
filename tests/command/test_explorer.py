"""The explorer page, driven in headless Chromium, and the graphs and other text that hold users' words."""

import json
import re
import unittest
from xml.etree import ElementTree

import browser
from harness import CONFIGURATIONS, LEVELS, CommandTest, programs, run, whilec

if browser.is_installed():
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.common.by import By

VIEWS = ("source", "tokens", "tree", "ssa", "graph", "ranges", "assembly")

# In each program, line 7 multiplies by 12345 inside a loop, and line 3 reads.
SAMPLES = {
    "sum.while": """program sum
natural n; natural total; begin
  read(n);
  total := 2 + 3;
  while n > 0 do
    write(total);
    total := total * 12345;
    n := n - 1;
  done
end
""",
    "sum.bas": """0 A product.
10 let total = 2 + 3
20 read n
30 print total
40 print " "
50 let n = n - 1
60 let total = total * 12345
70 if n > 0
80 goto 30
""",
    "sum.pseudo": """Intero n
Intero total
LEGGI -> n
total <- + 2 3
MENTRE n > 0 ALLORA <!
  STAMPA <- total
  total <- * total 12345
  n <- - n 1
!>
""",
}

MARKUP = "</script><img src=x><!-- &amp; @DATA@ 'single' \"double\" back\\slash \\N {}"
LITERAL = MARKUP.replace("\\", "\\\\").replace('"', '\\"')
MARKED_UP_NAME = "<img src=x> \"q\" &amp; \\N\\"
MARKED_UP = {
    ".while": f"program p natural x; begin\nread(x); write(x); # {MARKUP} #\nend\n",
    ".bas": f'0 {MARKUP}\n10 print "{LITERAL}"\n',
    ".pseudo": f'Intero x\nSTAMPA <- "{LITERAL}"\n',
}

# Points along the edges that lie inside a box, and pairs of boxes that overlap.
COUNT_COLLISIONS = """
const boxes = [...document.querySelectorAll('.block')].map((box) => new DOMRect(
    box.offsetLeft + 2, box.offsetTop + 2, box.offsetWidth - 4, box.offsetHeight - 4));
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
let count = boxes.filter((box) => boxes.some((other) => other !== box && meet(box, other))).length;
for (const edge of document.querySelectorAll('.edge')) {
  for (let along = 0; along < edge.getTotalLength(); along += 15) {
    const {x, y} = edge.getPointAtLength(along);
    count += boxes.some((box) => meet(box, new DOMRect(x, y, 0, 0)));
  }
}
return count;
"""


class PageTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        if not browser.is_installed():
            raise unittest.SkipTest("needs chromium, chromium-driver and python3-selenium")
        cls.browser = cls.enterClassContext(browser.chromium())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, source, *flags):
        self.browser.get(self.build(source, "--emit", "html", *flags, name="page.html").as_uri())

    def open_sample(self, name="sum.while", *flags):
        self.open(self.write(name, SAMPLES[name]), *flags)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((found) => found.textContent)"
        return self.browser.execute_script(script, selector)

    def source_row(self, line):
        return self.find(f"#source .row:nth-child({line})")

    def show(self, view):
        self.find(f"[aria-controls={view}]").click()

    def lit_lines(self):
        return [int(number) for number in self.texts("#source .lit .number")]

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def test_a_line_lights_what_it_became_in_every_view(self):
        for name in SAMPLES:
            for flags in (["-O2"], ["-O0", "--target", "i386"]):
                with self.subTest(name=name, flags=flags):
                    self.open_sample(name, *flags)
                    self.assertEqual(self.texts(".lit, #source .notice"), [])
                    self.source_row(7).click()
                    self.assertEqual(self.lit_lines(), [7])
                    lit = {view: " ".join(self.texts(f"#{view} .lit")) for view in VIEWS}
                    for view in ("source", "tokens", "tree", "ssa", "graph"):
                        self.assertIn("12345", lit[view], view)
                    for view in ("ssa", "graph", "ranges", "assembly"):
                        self.assertIn("mul", lit[view], view)
                        self.assertNotIn("call", lit[view], view)
                    self.assertTrue(self.texts("#ranges .bar.lit"))
                    self.assertRegex(self.find("#status").text, r"Line 7 became \d+ instruction")

    def test_every_view_leads_back_to_the_source(self):
        self.open_sample()
        for view in VIEWS[1:]:
            with self.subTest(view=view):
                self.show(view)
                self.source_row(7).click()
                item = self.find(f"#{view} .lit")
                self.source_row(3).click()
                self.assertEqual(self.lit_lines(), [3])
                item.click()
                self.assertEqual(self.lit_lines(), [7])

    def test_pointing_lights_a_line_until_the_pointer_leaves(self):
        self.open_sample()
        self.source_row(3).click()
        ActionChains(self.browser).move_to_element(self.source_row(7)).perform()
        self.assertEqual(self.lit_lines(), [7])
        self.assertIn("12345", " ".join(self.texts("#assembly .lit")))
        ActionChains(self.browser).move_to_element(self.find("h1")).perform()
        self.assertEqual(self.lit_lines(), [3])

    def test_the_keyboard_is_enough(self):
        self.open_sample()
        self.find("#theme").send_keys(Keys.TAB)
        self.assertEqual(self.lit_lines(), [1])
        self.press(*[Keys.ARROW_DOWN] * 7, Keys.ARROW_UP)
        self.assertEqual(self.lit_lines(), [7])
        self.press(Keys.TAB, Keys.ARROW_RIGHT)
        self.assertTrue(self.find("#graph .lit").is_displayed())
        self.source_row(7).send_keys(Keys.ESCAPE)
        self.assertEqual(self.texts(".lit"), [])

    def test_a_pass_shows_its_changes(self):
        self.open_sample()
        while self.find("#earlier").is_enabled():
            self.find("#earlier").click()
        self.assertEqual(self.texts("#ssa .added, #ssa .removed"), [])
        removed = []
        while self.find("#later").is_enabled():
            before = [row.lstrip("+") for row in self.texts("#ssa .kept, #ssa .added")]
            self.find("#later").click()
            undone = [row.lstrip("−") for row in self.texts("#ssa .kept, #ssa .removed")]
            self.assertCountEqual(undone, before)
            removed += self.texts("#ssa .removed")
        self.assertIn("set @total", " ".join(removed))
        final = self.succeeds(whilec("build", self.folder / "sum.while", "--emit", "ir"))
        shown = [row.lstrip("+") for row in self.texts("#ssa .kept, #ssa .added")]
        self.assertEqual(shown, final.splitlines())

    def test_the_assembly_has_the_bytes_of_the_object(self):
        self.open_sample()
        text = self.folder / "text"
        program = self.build(self.folder / "sum.while", "--emit", "obj")
        self.succeeds(run("objcopy", "-O", "binary", "--only-section=.text", program, text))
        self.assertEqual("".join(self.texts("#assembly .bytes")), text.read_bytes().hex())

    def test_spills_are_shown(self):
        names = [f"v{number}" for number in range(20)]
        parts = ["".join(map(form.format, names)) for form in ("natural {};", "read({});", "write({});")]
        self.open(self.write("many.while", "program many {} begin {} {} end".format(*parts)))
        self.assertTrue(set(self.texts("#ranges .bar.spilled")) & set(names))
        self.assertIn("rbx", self.texts("#ranges .places span"))

    def test_nothing_collides_in_a_graph(self):
        for program in programs():
            with self.subTest(program=program.name):
                self.open(program)
                self.show("graph")
                self.assertTrue(self.texts(".block"))
                self.assertEqual(self.browser.execute_script(COUNT_COLLISIONS), 0)

    def test_a_loop_has_a_back_edge(self):
        self.open_sample("sum.while", "-O0")
        self.assertEqual(len(self.texts(".edge.back")), 1)
        self.assertCountEqual(self.texts(".outcome"), ["true", "false"])

    def test_a_faulty_program_shows_its_early_stages_and_its_errors(self):
        source = self.write("faulty.while", "program p\nnatural n;\nbegin\nread(n);\nwrite(m);\nend\n")
        whilec("build", source, "--emit", "html", "-o", self.folder / "page.html")
        self.browser.get((self.folder / "page.html").as_uri())
        self.source_row(4).click()
        self.assertEqual(self.texts("#symbols .lit span"), ["n", "variable", "natural", "2", "4"])
        self.assertIn("'m'", " ".join(self.texts("#assembly .error")))

    def test_the_theme_switches(self):
        self.open_sample()
        before = self.find("body").value_of_css_property("background-color")
        self.find("#theme").click()
        self.assertNotEqual(self.find("body").value_of_css_property("background-color"), before)

    def test_a_huge_program_is_shortened_and_says_so(self):
        body = "read(x); if x > 5 then write(x); endif\n" * 5000
        self.open(self.write("huge.while", f"program huge natural x; begin\n{body}end\n"))
        self.assertLess((self.folder / "page.html").stat().st_size, 10_000_000)
        self.assertIn("the first 1,000 of 5,002 lines", self.find("#source .notice").text)
        for view in VIEWS:
            self.assertIn("Shortened", " ".join(self.texts(f"#{view} .notice")), view)

    def test_markup_stays_text(self):
        for extension, text in MARKED_UP.items():
            with self.subTest(extension=extension):
                self.open(self.write(MARKED_UP_NAME + extension, text))
                self.assertEqual(self.texts("img"), [])
                self.assertEqual(len(self.texts("script")), 2)
                self.assertTrue(self.texts("h1")[0].endswith(MARKED_UP_NAME + extension))
                numbered = [f"{number}{line}" for number, line in enumerate(text.splitlines(), 1)]
                self.assertEqual(self.texts("#source .row"), numbered)

    def test_stray_bytes_are_shown_as_escapes(self):
        self.open(self.write("bytes\udcff.while", b"program p begin # \xff\x1b \xc5\x91 # skip; end"))
        self.assertRegex(self.texts("#source .row")[0], r"(?i)# \\xff\\\w+ ő #")
        self.assertRegex(self.texts("h1")[0], r"(?i)bytes\\xff")


def data_of(page):
    return json.loads(re.search(r'application/json">([^<]*)</script>', page)[1])


class LiveRangeTest(CommandTest):
    def data(self, source, *flags):
        return data_of(self.succeeds(whilec("build", source, "--emit", "html", *flags)))

    def test_a_value_that_a_loop_reads_lives_until_the_jump_back(self):
        text = "program p natural step; natural x; begin read(step); while true do "
        data = self.data(self.write("p.while", text + "x := x * x + step; write(x); done end"))
        jump = max(at for at, row in enumerate(data["assembly"]["rows"]) if row[3].startswith("jmp"))
        ranges = [each for place in data["places"]["rows"] for each in place["ranges"]]
        self.assertTrue(any("step" in value and first < jump <= last for _, value, first, last in ranges))

    def test_nothing_is_live_in_the_prologue(self):
        """A write that the back end forgot to record would let a range reach back into the prologue."""
        for program in programs():
            for target, level in CONFIGURATIONS:
                with self.subTest(program=program.name, target=target, level=level):
                    data = self.data(program, "--target", target, level)
                    starts = [place["ranges"][0][2] for place in data["places"]["rows"] if place["ranges"]]
                    for first in starts:
                        self.assertNotRegex(data["assembly"]["rows"][first - 1][3], r"^push|^sub +[er]sp")


class TextTest(CommandTest):
    def drawn_lines(self, source, *flags):
        """The lines of text in the picture that dot makes of the graph."""
        picture = run("dot", "-Tsvg", input=self.succeeds(whilec("build", source, "--emit", "cfg", *flags)))
        self.assertEqual((picture.returncode, picture.stderr), (0, ""))
        lines = ElementTree.fromstring(picture.stdout).iterfind(".//{*}text")
        return [line.text.replace("\xa0", " ") for line in lines]

    def test_dot_draws_every_block_of_every_program(self):
        for program in programs():
            for level in LEVELS:
                with self.subTest(program=program.name, level=level):
                    ir = self.succeeds(whilec("build", program, "--emit", "ir", level))
                    drawn = self.drawn_lines(program, level)
                    blocks = [re.findall(r"(?m)^\w+\.\d+", text) for text in (ir, "\n".join(drawn))]
                    self.assertTrue(blocks[0])
                    self.assertCountEqual(*blocks)

    def test_dot_draws_a_huge_block(self):
        source = self.write("long.while", "program p natural x; begin " + "read(x);" * 40000 + " end")
        self.assertRegex(self.drawn_lines(source, "-O0")[-1], r"… \d+ more lines")

    def test_markup_stays_text_in_dot(self):
        for extension, text in MARKED_UP.items():
            with self.subTest(extension=extension):
                source = self.write(MARKED_UP_NAME + extension, text)
                drawn = self.drawn_lines(source)
                self.assertIn(str(source), drawn)
                self.assertIn("  ; 2: " + text.splitlines()[1], drawn)

    def test_markup_stays_text_in_the_data_of_the_page(self):
        for extension, text in MARKED_UP.items():
            with self.subTest(extension=extension):
                source = self.write(MARKED_UP_NAME + extension, text)
                data = data_of(self.succeeds(whilec("build", source, "--emit", "html")))
                self.assertEqual((data["name"], data["source"]["rows"]), (str(source), text.splitlines()))

    def test_markup_stays_text_in_json_diagnostics(self):
        source = self.write(MARKED_UP_NAME + ".pseudo", f'Intero x\nx <- "{LITERAL}"\n')
        result = whilec("check", source, "--diagnostics", "json")
        self.assertEqual(result.returncode, 1)
        self.assertEqual({json.loads(line)["file"] for line in result.stderr.splitlines()}, {str(source)})

    def test_markup_stays_text_in_nasm(self):
        for extension, text in MARKED_UP.items():
            with self.subTest(extension=extension):
                source = self.write(MARKED_UP_NAME + "\n%error here\n" + extension, text)
                assembly = self.build(source, "--emit", "asm", name="program.asm")
                result = run("nasm", "-felf64", assembly, "-o", self.folder / "program.o")
                self.assertEqual((result.returncode, result.stderr), (0, ""))
                if extension != ".while":
                    self.assertIn(MARKUP.encode(), (self.folder / "program.o").read_bytes())
