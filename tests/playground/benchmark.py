"""Measures the playground: its size, how soon messages come, and its interpreter against CPython."""

import gzip
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import browser
from page import PAGE, Page

ROUNDS = 3
KEY_PRESSES = 40

# For each language: the start, a line to repeat, and the end of a program of 200 lines.
LONG_PROGRAMS = {
    "while": ("program p natural x; begin read(x);", "if x > {0} then x := x * 3 + {0}; else write(x); endif", "end"),
    "basic": ("1 read x", "{0} let x = (x * 3 + {0}) % 1000 - x / 7", "999 print x"),
    "pseudo": ("Intero x", "x <- % + * x 3 {0} 1000", "STAMPA <- x"),
}

# The same loops twice. Python's stand in a function, where its variables are quickest.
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
end""", """steps = 0
for i in range(1, 100000):
    n = i
    while n > 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        steps += 1
print(steps)"""),
    "a series of doubles": ("basic", """10 let sign = 1
20 let sum = sum + sign / (2 * i + 1)
30 let sign = -sign
40 let i = i + 1
50 if i < 10000000
60 goto 20
70 print 4 * sum""", """total, sign = 0.0, 1.0
for i in range(10000000):
    total += sign / (2 * i + 1)
    sign = -sign
print("%.15g" % (4 * total))"""),
    "remainders of doubles": ("basic", """10 let x = (x * 75 + 74) % 65537
20 let i = i + 1
30 if i < 10000000
40 goto 10
50 print x""", """x = 0
for i in range(10000000):
    x = (x * 75 + 74) % 65537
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
STAMPA <- same""", """same, word = 0, "itopinonavevanonipoti"
for i in range(400000):
    back = ""
    for k in range(21):
        back = word[k] + back
    if back == word:
        same += 1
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

TIME_RUN = """
const [done] = arguments;
const start = performance.now();
const state = document.getElementById('state');
new MutationObserver(() => {
  if (state.textContent === 'Finished.') done((performance.now() - start) / 1000);
}).observe(state, {childList: true});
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


def race(page: Page, language: str, text: str, python: str) -> tuple[float, float]:
    """The best seconds of the page, from the click to the end, and of CPython, from its start."""
    page.open_program(text, language)
    ours, theirs = [], []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "loop.py"
        script.write_text("def main():\n    " + python.replace("\n", "\n    ") + "\nmain()\n")
        for _ in range(ROUNDS):
            ours.append(page.browser.execute_async_script(TIME_RUN))
            start = time.perf_counter()
            printed = subprocess.check_output([sys.executable, script], text=True)
            theirs.append(time.perf_counter() - start)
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
