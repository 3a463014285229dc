"""Flowcharts and structograms, read back from their SVG as a reader would: by what touches what."""

import collections
import itertools
import random
from xml.etree import ElementTree

import charted_programs
from charted_programs import END, SPIN, START
from harness import ROOT, CommandTest, programs, whilec

SVG = "{http://www.w3.org/2000/svg}"
GENERATORS = (charted_programs.plain_while, charted_programs.extended_while, charted_programs.basic,
              charted_programs.pseudo)
SEEDS = range(40)


def points_of(shape):
    if shape.get("points"):
        return [tuple(map(int, pair.split(","))) for pair in shape.get("points").split()]
    x, y, width, height = (int(shape.get(name)) for name in ("x", "y", "width", "height"))
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def bounds_of(points):
    xs, ys = zip(*points)
    return min(xs), min(ys), max(xs), max(ys)


def overlap(first, second):
    """Touching is not overlapping."""
    return first[0] < second[2] and second[0] < first[2] and first[1] < second[3] and second[1] < first[3]


def sides_of(polygon):
    return zip(polygon, polygon[1:] + polygon[:1])


def area_of(polygon):
    return abs(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in sides_of(polygon))) / 2


def is_inside(point, polygon):
    x, y = point
    return sum((y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
               for (x1, y1), (x2, y2) in sides_of(polygon)) % 2 == 1


def corners_of(text):
    """Of the room that the letters take in a fixed-width font."""
    size = int(text.get("font-size", 15))
    width = 0.6 * size * len(text.text)
    left = int(text.get("x")) - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
    y = int(text.get("y"))
    return list(itertools.product((left, left + width), (y - 0.75 * size, y + 0.2 * size)))


class Box:
    def __init__(self, group):
        self.kind = group.get("class").split()[1]
        self.line = int(group.get("data-line", 0))
        self.outline = points_of(group[0])
        self.bounds = bounds_of(self.outline)
        self.texts = group.findall(SVG + "text")
        self.words = " ".join(text.text for text in self.texts)
        left, top, right, bottom = self.bounds
        x, y = (left + right) // 2, (top + bottom) // 2
        self.top, self.outlets = (x, top), [(x, bottom), (left, y), (right, y)]


class Diagram:
    def __init__(self, svg):
        root = ElementTree.fromstring(svg)
        self.paper = points_of(root[0])
        groups = root.findall(SVG + "g")
        self.boxes = [Box(group) for group in groups if group.get("class") != "arrow"]
        self.arrows = [points_of(group[0]) for group in groups if group.get("class") == "arrow"]
        self.captions = root.findall(SVG + "text")
        self.box_at = {box.top: box for box in self.boxes}
        self.arrows_from = collections.defaultdict(list)
        for arrow in self.arrows:
            self.arrows_from[arrow[0]].append(arrow)

    def follow(self, point):
        """The box that the arrows from a point lead to, or None if they go round and round."""
        for _ in range(len(self.arrows) + 1):
            (arrow,) = self.arrows_from[point]
            point = arrow[-1]
            if point in self.box_at:
                return self.box_at[point]
        return None

    def answer_at(self, point):
        def distance(caption):
            return abs(int(caption.get("x")) - point[0]) + abs(int(caption.get("y")) - point[1])
        return min((caption for caption in self.captions if not caption.text.isdigit()), key=distance).text

    def exits_of(self, box):
        return {self.answer_at(outlet) if box.kind == "decision" else "": self.follow(outlet)
                for outlet in box.outlets if self.arrows_from[outlet]}


def place_of(box):
    """The line of a box, or the state that stands for it."""
    if box is None or box.kind == "terminal":
        return SPIN if box is None else START if box.words == "Start" else END
    return box.line


class DiagramTest(CommandTest):
    def draw(self, kind, source, *options):
        return Diagram(self.succeeds(whilec("build", "--emit", kind, *options, source)))

    def random_programs(self):
        for generate, seed in itertools.product(GENERATORS, SEEDS):
            program = generate(random.Random(seed))
            yield program, self.write(f"{generate.__name__}-{seed}{program.extension}", program.text())

    def check_texts_fit(self, diagram):
        for box in diagram.boxes:
            self.assertEqual(bounds_of(diagram.paper + box.outline), bounds_of(diagram.paper))
            for text in box.texts:
                self.assertTrue(all(is_inside(corner, box.outline) for corner in corners_of(text)), box.words)

    def check_nothing_collides(self, chart):
        self.check_texts_fit(chart)
        solids = [box.bounds for box in chart.boxes]
        for first, second in itertools.combinations(solids, 2):
            self.assertFalse(overlap(first, second))
        for caption in map(bounds_of, map(corners_of, chart.captions)):
            self.assertFalse(any(overlap(caption, solid) for solid in solids), caption)
            solids.append(caption)
        along = collections.defaultdict(list)
        for arrow in chart.arrows:
            self.assertEqual(bounds_of(chart.paper + arrow), bounds_of(chart.paper))
            for piece in map(bounds_of, zip(arrow, arrow[1:])):
                self.assertFalse(any(overlap(piece, solid) for solid in solids), piece)
                axis = 0 if piece[0] == piece[2] else 1
                self.assertEqual(piece[axis], piece[axis + 2])
                along[axis, piece[axis]].append((piece[1 - axis], piece[3 - axis], arrow[-1]))
        for pieces in along.values():
            for first, second in itertools.combinations(pieces, 2):
                if first[0] < second[1] and second[0] < first[1]:
                    self.assertEqual(first[2], second[2], "arrows to different places run together")

    def check_flow(self, chart, flow):
        def fits(box, state):
            exits = {answer: place_of(target) for answer, target in chart.exits_of(box).items()}
            return exits == {answer: target[0] or target for answer, target in flow.get(state, {}).items()}

        self.assertEqual({box.line for box in chart.boxes}, {line for line, _ in flow})
        seen, waiting = set(), [(chart.boxes[0], START)]
        while waiting:
            box, state = waiting.pop()
            if box and (box, state) not in seen:
                seen.add((box, state))
                self.assertTrue(fits(box, state), state)
                waiting += [(target, flow[state][answer]) for answer, target in chart.exits_of(box).items()]
        for box in set(chart.boxes) - {box for box, _ in seen}:
            if box.line:
                self.assertTrue(any(fits(box, state) for state in flow if state[0] == box.line), box.line)
            elif box.kind == "connector":
                self.assertEqual(f"{chart.exits_of(box)[''].line}0", box.words)
        # No arrow comes from nowhere.
        known = {arrow[-1] for arrow in chart.arrows}.union(*(box.outlets for box in chart.boxes))
        self.assertLessEqual({arrow[0] for arrow in chart.arrows}, known)

    def check_panels_tile(self, diagram):
        self.check_texts_fit(diagram)
        whole = bounds_of([point for box in diagram.boxes for point in box.outline])
        self.assertEqual(sum(area_of(box.outline) for box in diagram.boxes), whole[2] * whole[3])
        for box in diagram.boxes:
            for x, y in box.outline:
                spot = (x + 0.37, y + 0.11)
                owners = sum(is_inside(spot, other.outline) for other in diagram.boxes
                             if overlap(spot + spot, other.bounds))
                self.assertEqual(owners, x < whole[2] and y < whole[3])

    def check_panels_follow_flow(self, diagram, flow):
        """A reader goes down from a panel, into a loop's body at its bar, and on to its test at the end."""
        def panel_at(x, y):
            spot = (x + 0.5, y + 0.5)
            return next((box for box in diagram.boxes
                         if overlap(spot + spot, box.bounds) and is_inside(spot, box.outline)), None)

        loops = [box for box in diagram.boxes if box.kind == "loop"]

        def tests_last(loop):
            return loop.words.startswith("until")

        def enter(x, y):
            box = panel_at(x, y)
            if box is None:
                return END
            if box.kind == "blank":
                return leave(box.bounds) if len(box.outline) == 4 else panel_at(box.bounds[2] - 1, y).line
            return enter(box.outline[3][0], y) if box in loops and tests_last(box) else box.line

        def leave(bounds):
            left, _, _, bottom = bounds
            owners = [loop for loop in loops if loop.outline[3][0] <= left < loop.bounds[2]
                      and bottom == max(loop.outline[3][1], loop.outline[4][1])]
            if owners:
                return max(owners, key=lambda loop: loop.bounds[0]).line
            below = panel_at(left, bottom)
            return enter(*below.bounds[:2]) if below else END

        read = {(0, "", enter(0, 0))}
        for box in diagram.boxes:
            if box.kind == "decision":
                x, y = box.outline[2]
                read |= {(box.line, "yes", enter(box.bounds[0], y)), (box.line, "no", enter(x, y))}
            elif box.kind == "loop":
                body = enter(box.outline[3][0], min(box.outline[3][1], box.outline[4][1]))
                answers = ("no", "yes") if tests_last(box) else ("yes", "no")
                read |= {(box.line, answers[0], body), (box.line, answers[1], leave(box.bounds))}
            elif box.line:
                read.add((box.line, "", leave(box.bounds)))
        expected, waiting = {}, [START]
        while waiting:
            state = waiting.pop()
            if state not in expected and state != END:
                expected[state] = flow[state]
                waiting += flow[state].values()
        # A `for` is one panel, so the steps within it do not show.
        wanted = {(state[0], answer, target[0] or target) for state, exits in expected.items()
                  for answer, target in exits.items() if answer or (state[0], "step") not in flow}
        self.assertEqual(read, wanted)

    def test_random_flowcharts(self):
        for program, source in self.random_programs():
            with self.subTest(source=source.name):
                chart = self.draw("flowchart", source, *program.options)
                self.check_nothing_collides(chart)
                self.check_flow(chart, program.flow())

    def test_random_structograms(self):
        for program, source in self.random_programs():
            with self.subTest(source=source.name):
                if program.has_jumps:
                    result = whilec("build", "--emit", "structogram", *program.options, source)
                    self.fails(result, 1, "a structogram cannot show", "flowchart")
                    self.assertEqual(result.stdout, "")
                    continue
                diagram = self.draw("structogram", source, *program.options)
                self.check_panels_tile(diagram)
                self.check_panels_follow_flow(diagram, program.flow())

    def test_examples(self):
        for source in programs():
            if source.parent.name == "examples":
                with self.subTest(source=source.name):
                    self.check_nothing_collides(self.draw("flowchart", source))

    def test_boxes_have_the_words_of_the_source(self):
        source = self.write("a.while", "program p natural n; begin\nread(n); n := n # less #\n  - 1;\n"
                                       "while n>0 do skip; done end")
        self.assertEqual([box.words for box in self.draw("flowchart", source).boxes],
                         ["Start", "read(n)", "n := n - 1", "n>0", "skip", "End"])
        self.assertEqual([box.words for box in self.draw("structogram", source).boxes],
                         ["read(n)", "n := n - 1", "while n>0", "skip"])

    def test_markup_stays_text(self):
        text = '10 print "</text><a>&amp;  \'\x01\ufffe"\n20 print "' + "é" * 5000 + '"\n'
        source = self.write("a.bas", text)
        for kind in ("flowchart", "structogram"):
            first, second = [box for box in self.draw(kind, source).boxes if box.line]
            self.assertEqual(first.words, 'print "</text><a>&amp;  \'\\x01\\ufffe"')
            self.assertRegex(second.words, r'^print "[é ]{390,410} \.\.\.$')

    def test_limit(self):
        def nested(count):
            return self.write("a.pseudo", "Intero x\n" + "SE x < 1 <!\nx <- 1\n!> ALTRIMENTI <!\n" * 999
                              + "!>\n" * 999 + "LEGGI -> x\n" * (count - 1999))

        for kind in ("flowchart", "structogram"):
            self.assertEqual(len({box.line for box in self.draw(kind, nested(2000)).boxes} - {0}), 2000)
            self.fails(whilec("build", "--emit", kind, nested(2001)), 1, "2001 statements", "limit is 2000")

    def test_a_faulty_program_is_not_drawn(self):
        result = whilec("build", "--emit", "flowchart", self.write("a.bas", "10 goto 30\n"))
        self.fails(result, 1, "error")
        self.assertEqual(result.stdout, "")

    def test_the_pictures_in_the_manual_are_current(self):
        for kind in ("flowchart", "structogram"):
            drawn = self.succeeds(whilec("build", "--emit", kind, ROOT / "examples" / "collatz.while"))
            self.assertEqual(drawn, (ROOT / "docs" / f"{kind}.svg").read_text())
