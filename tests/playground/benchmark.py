"""Measures the playground: its size, how soon messages come, and its interpreter against CPython."""

import contextlib
import gzip
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import browser
from page import PAGE, Page

ROUNDS = 3
KEY_PRESSES = 40

# For each language: the start, a line to repeat, and the end of a program of 200 lines.
LONG_PROGRAMS = {
    "while": ("program p natural x; begin read(x);",
              "if x > {0} then x := x * 3 + {0}; else write(x); endif", "end"),
    "basic": ("1 read x", "{0} let x = (x * 3 + {0}) % 1000 - x / 7", "999 print x"),
    "pseudo": ("Intero x", "x <- % + * x 3 {0} 1000", "STAMPA <- x"),
}

# The same loops twice, statement for statement. Python's stand in a function, where it is quickest.
LOOPS = {
    "Collatz steps": ("while", """program p natural i; natural n; natural steps; begin
i := 1;
while i < 100000 do
  n := i;
  while n > 1 do
    if n mod 2 = 0 then n := n div 2; else n := 3 * n + 1; endif
    steps := steps + 1;
  done
  i := i + 1;
done
write(steps);
end""", """steps, i = 0, 1
while i < 100000:
    n = i
    while n > 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        steps += 1
    i += 1
print(steps)"""),
    "a series of doubles": ("basic", """10 let sign = 1
20 let sum = sum + sign / (2 * i + 1)
30 let sign = -sign
40 let i = i + 1
50 if i < 10000000
60 goto 20
70 print 4 * sum""", """total, sign, i = 0.0, 1.0, 0
while i < 10000000:
    total += sign / (2 * i + 1)
    sign = -sign
    i += 1
print("%.15g" % (4 * total))"""),
    "remainders of doubles": ("basic", """10 let x = (x * 75 + 74) % 65537
20 let i = i + 1
30 if i < 10000000
40 goto 10
50 print x""", """x = i = 0
while i < 10000000:
    x = (x * 75 + 74) % 65537
    i += 1
print(x)"""),
    "reversing strings": ("pseudo", """Intero i
Intero same
Stringa word
word <- "itopinonavevanonipoti"
MENTRE i < 400000 <!
  Stringa back
  Intero k
  MENTRE k < 21 <!
    back <- + * word k back
    k <- + k 1
  !>
  SE back = word ALLORA <!
    same <- + same 1
  !>
  i <- + i 1
!>
STAMPA <- same""", """same, i, word = 0, 0, "itopinonavevanonipoti"
while i < 400000:
    back, k = "", 0
    while k < 21:
        back = word[k] + back
        k += 1
    if back == word:
        same += 1
    i += 1
print(same)"""),
}

# From the press of a key to the messages being in the page. The key puts a slip in, or takes it out.
TIME_KEY_PRESSES = """
window.delays = [];
let pressed;
addEventListener('keydown', (event) => { pressed = event.timeStamp; }, true);
const list = document.getElementById('messages');
new MutationObserver(() => delays.push(performance.now() - pressed)).observe(list, {childList: true});
"""

RUN_TO_END = """
const [done] = arguments;
const state = document.getElementById('state');
new MutationObserver(() => state.textContent === 'Finished.' && done()).observe(state, {childList: true});
document.getElementById('run').click();
"""


def message_delays(page: Page, language: str) -> list[float]:
    first, line, last = LONG_PROGRAMS[language]
    page.open_program("\n".join([first, *map(line.format, range(2, 200)), last]), language)
    page.type_at_end("")
    page.browser.execute_script(TIME_KEY_PRESSES)
    for press in range(KEY_PRESSES):
        page.press("\b" if press % 2 else "?")
        page.await_messages()
        assert bool(page.texts("#messages .error")) == (press % 2 == 0)
    return page.browser.execute_script("return delays")


def page_seconds(page: Page) -> float:
    """The processor time so far of the processes that hold pages, with all their threads."""
    profile = page.browser.capabilities["chrome"]["userDataDir"].encode()
    total = 0
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            command = (process / "cmdline").read_bytes()
            if b"--type=renderer" in command and profile in command:
                total += sum(map(int, (process / "stat").read_text().rpartition(")")[2].split()[11:13]))
    assert total > 0
    return total / os.sysconf("SC_CLK_TCK")


def race(page: Page, language: str, text: str, python: str) -> tuple[float, float]:
    """The least processor time of the page, from the click to the end, and of CPython."""
    page.open_program(text, language)
    ours, theirs = [], []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "loop.py"
        script.write_text("def main():\n    " + python.replace("\n", "\n    ") + "\nmain()\n")
        for _ in range(ROUNDS):
            start = page_seconds(page)
            page.browser.execute_async_script(RUN_TO_END)
            ours.append(page_seconds(page) - start)
            start = os.times().children_user
            printed = subprocess.check_output([sys.executable, script], text=True)
            theirs.append(os.times().children_user - start)
            assert page.text("#output").strip() == printed.strip()
    return min(ours), min(theirs)


def main() -> None:
    content = PAGE.read_bytes()
    print(f"size: {len(content) / 1e6:.2f} MB, and {len(gzip.compress(content)) / 1e6:.2f} MB with gzip")
    with browser.chromium() as driver:
        page = Page(driver)
        for language in LONG_PROGRAMS:
            delays = message_delays(page, language)
            print(f"messages for 200 lines of {language}: median {statistics.median(delays):.1f} ms,"
                  f" slowest {max(delays):.1f} ms")
        for name, loop in LOOPS.items():
            ours, theirs = race(page, *loop)
            print(f"{name}: {ours:.2f} s, CPython {theirs:.2f} s, ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    main()
