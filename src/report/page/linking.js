// Links the views. Every item knows the source lines that it came from, and one line at a time is lit:
// the one under the pointer, or else the one that was last clicked or focused.

const views = [];
const linesOfItem = new WeakMap();
let selectedLine = 0;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);  // a string becomes text here, never markup
  return made;
}

// The views speak English and count the lines of the file, unless the playground tells them otherwise.
let translations = new Map();
let nameOfLine = String;

function setLineNames(name) {
  nameOfLine = name;
}

function setTranslations(newTranslations) {
  translations = newTranslations;
}

function say(english, values = {}) {
  return (translations.get(english) ?? english).replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function light(line) {
  for (const view of views) view.light(line);
  document.dispatchEvent(new CustomEvent('line-lit', {detail: line}));
}

function select(line, origin) {
  selectedLine = line;
  light(line);
  for (const view of views) {
    if (view !== origin) view.reveal();
  }
  document.dispatchEvent(new CustomEvent('line-selected', {detail: line}));
}

class View {
  constructor(id) {
    this.box = document.getElementById(id);
    this.tab = document.querySelector(`[aria-controls="${id}"]`);
    this.clear();
    views.push(this);

    const lineOf = (event) => linesOfItem.get(event.target.closest('.item'))?.[0];
    // Scrolling under a resting pointer sends no mousemove, so it does not disturb the keyboard.
    this.box.addEventListener('mousemove', (event) => light(lineOf(event) ?? selectedLine));
    this.box.addEventListener('mouseleave', () => light(selectedLine));
    this.box.addEventListener('focusin', (event) => {
      if (!linesOfItem.has(event.target)) return;
      this.setTabStop(event.target);
      select(lineOf(event) ?? 0, this);
    });
    this.box.addEventListener('keydown', (event) => this.onKey(event));
  }

  clear() {
    this.items = [];
    this.itemsOfLine = new Map();
    this.lit = [];
    this.tabStop = null;
    this.box.replaceChildren();
  }

  // Makes `item` stand for these source lines. Line 0 is that of code that the compiler made up.
  link(item, ...lines) {
    const realLines = [...new Set(lines)].filter((line) => line > 0);
    item.classList.add('item');
    item.setAttribute('role', 'option');
    item.tabIndex = -1;
    linesOfItem.set(item, realLines);
    this.items.push(item);
    for (const line of realLines) {
      if (!this.itemsOfLine.has(line)) this.itemsOfLine.set(line, []);
      this.itemsOfLine.get(line).push(item);
    }
    return item;
  }

  notice(text) {
    this.box.append(Object.assign(element('div', 'notice', text), {translate: true}));
  }

  noticeIfShortened(shown, total, things) {
    const [some, all] = [shown, total].map((count) => count.toLocaleString(document.documentElement.lang));
    if (shown < total) this.notice(say('Shortened: these are the first {some} of {all} {things}.', {some, all, things}));
  }

  show(children) {
    const sheet = element('div', 'sheet', ...children);
    this.box.append(sheet);
    this.setTabStop(this.items[0]);
    this.light(selectedLine);
    return sheet;
  }

  itemsOf(line) {
    return this.itemsOfLine.get(line) ?? [];
  }

  light(line) {
    const wanted = this.itemsOf(line);
    if (wanted === this.lit) return;
    for (const [items, isLit] of [[this.lit, false], [wanted, true]]) {
      for (const item of items) {
        item.classList.toggle('lit', isLit);
        item.setAttribute('aria-selected', isLit);
      }
    }
    this.lit = wanted;
    this.tab?.classList.toggle('has-lit', wanted.length > 0);
  }

  // Scrolls to the first item of the selected line, unless it is in sight already.
  reveal() {
    const [first] = this.itemsOf(selectedLine);
    if (!first || this.box.hidden) return;
    this.setTabStop(first);
    const frame = this.box.getBoundingClientRect();
    const place = first.getBoundingClientRect();
    const margin = Math.min(60, frame.height / 4);
    if (place.top < frame.top + margin || place.top > frame.bottom - margin) {
      this.box.scrollTop += place.top - frame.top - frame.height / 3;
    }
    if (place.width < frame.width && (place.left < frame.left || place.right > frame.right)) {
      this.box.scrollLeft += (place.left + place.right - frame.left - frame.right) / 2;
    }
  }

  // The Tab key stops once in each view; the arrow keys move within it.
  setTabStop(item) {
    if (this.tabStop) this.tabStop.tabIndex = -1;
    this.tabStop = item;
    if (item) item.tabIndex = 0;
  }

  onKey(event) {
    if (event.key === 'Escape') select(0, this);
    const steps = {ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20, Home: -Infinity, End: Infinity};
    if (!(event.key in steps)) return;
    event.preventDefault();
    const position = this.items.indexOf(event.target) + steps[event.key];
    this.items[Math.max(0, Math.min(this.items.length - 1, position))]?.focus();
  }
}

