"""Random programs, one statement a line, each with the flow that its language's definition gives it.

A state is a line's number in the file, with a tag if the line has several. The programs need not end.
"""

START, END, SPIN = (0, "start"), (0, "end"), (0, "spin")


class Program:
    def __init__(self, extension, options=()):
        self.extension, self.options = extension, list(options)
        self.lines = []
        self.exits = {}  # of each state that does something: {"yes", "no" or "": state}
        self.leads_to = {}  # of each state that only passes control on
        self.has_jumps = False

    def add(self, line):
        self.lines.append(line)
        return len(self.lines), ""

    def text(self):
        return "\n".join(self.lines) + "\n"

    def resolve(self, state):
        seen = set()
        while state in self.leads_to:
            if state in seen:
                return SPIN
            seen.add(state)
            state = self.leads_to[state]
        return state

    def flow(self):
        return {state: {answer: self.resolve(target) for answer, target in exits.items()}
                for state, exits in self.exits.items()}


def following(state):
    return state[0] + 1, ""


class BlockWriter:
    """For While, with or without its extensions, and Pseudo."""

    def __init__(self, random, program, kinds):
        self.random, self.program, self.kinds = random, program, kinds
        self.is_while = program.extension == ".while"
        self.labels, self.gotos = [], []

    def value(self):
        terms = self.random.choice([1, 1, 1, 2, 4, 15])
        return " + ".join(["x"] * terms) if self.is_while else "+ x " * (terms - 1) + "x"

    def condition(self):
        return f"{self.value()} < {self.random.randrange(10 ** self.random.randrange(6))}"

    def word(self, line):
        state = self.program.add(line)
        self.program.leads_to[state] = following(state)
        return state

    def block(self, depth):
        for _ in range(self.random.randint(1 if self.is_while else 0, 3 if depth else 6)):
            getattr(self, self.random.choice(self.kinds) if depth < 4 else "simple")(depth + 1)

    def simple(self, _):
        forms = ["x := {};", "write({});", "read(x);", "skip;"] if self.is_while else ["x <- {}"]
        state = self.program.add(self.random.choice(forms).format(self.value()))
        self.program.exits[state] = {"": following(state)}

    def choice(self, depth):
        add, program = self.program.add, self.program
        test = add(("if {} then" if self.is_while else "SE {} ALLORA <!").format(self.condition()))
        ends = []
        self.block(depth)
        for _ in range(self.random.choice([0, 0, 1, 3]) if self.is_while else 0):
            ends.append(add(f"elseif {self.condition()} then"))
            program.exits[test] = {"yes": following(test), "no": (ends[-1][0], "test")}
            test = (ends[-1][0], "test")
            self.block(depth)
        otherwise = None
        if self.random.random() < 0.5:
            ends.append(add("else" if self.is_while else "!> ALTRIMENTI <!"))
            otherwise = following(ends[-1])
            self.block(depth)
        closer = self.word("endif" if self.is_while else "!>")
        program.exits[test] = {"yes": following(test), "no": otherwise or closer}
        program.leads_to.update({end: closer for end in ends})

    def loop(self, depth):
        test = self.program.add(("while {} do" if self.is_while else "MENTRE {} <!").format(self.condition()))
        self.block(depth)
        closer = self.program.add("done" if self.is_while else "!>")
        self.program.leads_to[closer] = test
        self.program.exits[test] = {"yes": following(test), "no": following(closer)}

    def counted(self, depth):
        start = self.program.add(f"for x := 1 to {self.value()} do")
        test, step = (start[0], "test"), (start[0], "step")
        self.block(depth)
        closer = self.program.add("done")
        self.program.leads_to[closer] = step
        self.program.exits.update({start: {"": test}, step: {"": test},
                                   test: {"yes": following(start), "no": following(closer)}})

    def repeat(self, depth):
        top = self.word("repeat")
        self.block(depth)
        test = self.program.add(f"until x++ < 3 and {self.condition()}")
        self.program.exits[test] = {"yes": following(test), "no": top}

    def label(self, _):
        self.labels.append(self.word(f"l{len(self.labels)}:"))

    def goto(self, _):
        self.gotos.append(self.program.add(""))

    def aim_gotos(self, are_conditional):
        for state in self.gotos:
            number = self.random.randrange(len(self.labels))
            self.program.has_jumps = True
            self.program.lines[state[0] - 1] = f"goto l{number}{' if x > 1' if are_conditional else ''};"
            if are_conditional:
                self.program.exits[state] = {"yes": self.labels[number], "no": following(state)}
            else:
                self.program.leads_to[state] = self.labels[number]


def plain_while(random, kinds=(), options=()):
    program = Program(".while", options)
    writer = BlockWriter(random, program, ["simple"] * 4 + ["choice", "choice", "loop", *kinds])
    program.exits[START] = {"": writer.word("program p natural x; begin")}
    if "goto" in kinds:
        writer.label(0)
    writer.block(0)
    writer.aim_gotos("goto=if" in ",".join(options))
    program.leads_to[program.add("end")] = END
    return program


def extended_while(random):
    kinds = ["counted", "repeat", *random.choice([[], ["label", "goto"]])]
    goto = random.choice(["goto", "goto=if"])
    return plain_while(random, kinds, ["--with", f"for,repeat,increment,{goto}"])


def pseudo(random):
    program = Program(".pseudo")
    declaration = program.add("Intero x")
    program.exits.update({START: {"": declaration}, declaration: {"": following(declaration)}})
    BlockWriter(random, program, ["simple"] * 3 + ["choice", "choice", "loop"]).block(0)
    program.leads_to[len(program.lines) + 1, ""] = END
    return program


def basic(random):
    has_two_arms = random.random() < 0.5
    program = Program(".bas", ["--basic-if", "else" if has_two_arms else "skip"])
    kinds = ["print", "let", "if", *random.choice([[], ["if", "goto", "goto"], ["goto", "computed"]])]
    count = random.randint(1, 30)
    chosen = []
    for _ in range(count):
        chosen.append(random.choice([kind for kind in kinds if kind != "if" or not has_two_arms
                                     or chosen[-1:] != ["if"]]))
    program.exits[START] = {"": (1, "")}
    program.leads_to.update({(line, tag): END for line in range(count + 1, count + 4) for tag in ("", "arm")})
    for line, kind in enumerate(chosen, 1):
        target = min(max(line + random.randint(-6, 8), 1), count)
        text = {"print": "print a", "let": "let a = i = a * 2", "if": "if a < i", "goto": f"goto {target}0",
                "computed": "goto a * 10"}[kind]
        program.add(f"{line}0 {text}")
        skips_if = kind == "if" and "if" in chosen[max(line - (3 if has_two_arms else 2), 0):line - 1]
        program.has_jumps |= kind in ("goto", "computed") or skips_if
        for tag in ("", "arm"):
            if kind == "if":
                arm = (line + 1, "arm" if has_two_arms else "")
                program.exits[line, tag] = {"yes": arm, "no": (line + 2, "")}
            elif kind == "computed":
                program.exits[line, tag] = {}
            elif kind != "goto":
                program.exits[line, tag] = {"": (line + (2 if tag else 1), "")}
            elif "computed" in chosen:  # Then every line has a box, so that its number can be found.
                program.exits[line, tag] = {"": (target, "")}
            else:
                program.leads_to[line, tag] = (target, "")
    return program
