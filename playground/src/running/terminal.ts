// The console: what a program wrote, and a field for what it reads.
import {element, find, onClick, part, verbatim} from '../dom';
import {phrase} from '../words';
import {KEPT_CHARACTERS} from './run';

// Drawing all that is kept takes too long to do many times a second.
const CHARACTERS_WHILE_RUNNING = 3000;
const REDRAW_MILLISECONDS = 80;
const BLOCK_CHARACTERS = 2000;
const STRETCH = new RegExp(`[^]{1,${BLOCK_CHARACTERS}}(?:.{0,${BLOCK_CHARACTERS}}\\n)?`, 'gu');
const MOST_INPUT_ROWS = 6;

type Kind = 'output' | 'typed' | 'error' | 'remark';

interface Piece {
  kind: Kind;
  text: string;
}

// The last pieces, with at most `count` characters in all.
function tailOf(pieces: Piece[], count: number): {tail: Piece[]; isCut: boolean} {
  const tail = [];
  for (const {kind, text} of pieces.toReversed()) {
    if (text.length > count) {
      const rest = text.slice(text.length - count).toWellFormed();
      return {tail: [{kind, text: rest.slice(rest.indexOf('\n') + 1) || rest}, ...tail.reverse()], isCut: true};
    }
    tail.push({kind, text});
    count -= text.length;
  }
  return {tail: tail.reverse(), isCut: false};
}

// Laying out one huge paragraph can take seconds, so the browser gets blocks, and skips those out of sight.
// A block ends with a line, unless that line is very long.
function blocksOf(pieces: Piece[]): HTMLElement[] {
  const blocks: HTMLElement[][] = [[]];
  let size = 0;
  for (const {kind, text} of pieces) {
    for (const [stretch] of text.matchAll(STRETCH)) {
      blocks.at(-1)?.push(kind === 'remark' ? element('span', kind, stretch) : verbatim('span', kind, stretch));
      size += stretch.length;
      if (size < BLOCK_CHARACTERS * (stretch.endsWith('\n') ? 1 : 2)) continue;
      blocks.push([]);
      size = 0;
    }
  }
  return blocks.filter((spans) => spans.length > 0).map((spans) => element('div', '', ...spans));
}

export class Terminal {
  onInput: (lines: string, ends: boolean) => void = () => undefined;
  private pieces: Piece[] = [];
  private isCut = false;
  private decoder = new TextDecoder();
  private timer?: number;
  private readonly form = find('asking', HTMLFormElement);
  private readonly field = find('input', HTMLTextAreaElement);
  private askedFrom: Element | null = null;

  constructor() {
    this.form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.send(false);
    });
    this.field.addEventListener('keydown', (event) => {
      const ends = event.key === 'd' && event.ctrlKey;
      if (!ends && (event.key !== 'Enter' || event.shiftKey || event.isComposing)) return;
      event.preventDefault();
      this.send(ends);
    });
    this.field.addEventListener('input', () => this.fitField());
    onClick('end-input', () => this.send(true));
    new ResizeObserver(() => this.showEnd()).observe(part('screen'));
  }

  clear(): void {
    this.pieces = [];
    this.isCut = false;
    this.decoder = new TextDecoder();
    this.field.value = '';
    this.fitField();
  }

  echo(input: string): void {
    this.add('typed', input);
  }

  // Lines that were pasted, or came with an exercise, and that the program has not read yet.
  showUnread(lines: string[]): void {
    const shown = lines.slice(0, MOST_INPUT_ROWS).map((line) => line.trimEnd().slice(0, 80));
    part('unread-lines').textContent = [...shown, ...lines.length > shown.length ? ['…'] : []].join(' ⏎ ');
    part('unread').hidden = lines.length === 0;
  }

  // `followsGap` says that some output before these bytes was dropped.
  write(bytes: Uint8Array, followsGap: boolean): void {
    if (followsGap) [this.pieces, this.isCut] = [[], true];
    this.add('output', this.decoder.decode(bytes, {stream: true}));
  }

  writeLine(kind: Kind, text: string): void {
    this.add('output', this.decoder.decode());
    const midLine = this.pieces.at(-1)?.text.endsWith('\n') === false;
    if (text) this.add(kind, `${midLine ? '\n' : ''}${text.trimEnd()}\n`);
  }

  ask(): void {
    if (!this.form.contains(document.activeElement)) this.askedFrom = document.activeElement;
    this.form.hidden = false;
    this.showEnd();
    this.field.focus();
  }

  // One Enter too many must neither run the program again nor be typed into it. Another step does no harm.
  stopAsking(): void {
    const heir = part(this.askedFrom === part('step') ? 'step' : 'screen');
    if (this.form.contains(document.activeElement)) heir.focus({preventScroll: true});
    this.form.hidden = true;
  }

  draw(count = KEPT_CHARACTERS): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const {tail, isCut} = tailOf(this.pieces, count);
    const gap = isCut || this.isCut ? [element('div', 'remark', phrase('… earlier output is not shown …'))] : [];
    part('output').replaceChildren(...gap, ...blocksOf(tail));
    this.showEnd();
  }

  private showEnd(): void {
    part('screen').scrollTop = part('screen').scrollHeight;
  }

  private fitField(): void {
    this.field.rows = Math.min(MOST_INPUT_ROWS, this.field.value.split('\n').length);
    this.showEnd();
  }

  private send(ends: boolean): void {
    const {value} = this.field;
    this.field.value = '';
    this.fitField();
    this.onInput((ends && !value) || value.endsWith('\n') ? value : `${value}\n`, ends);
  }

  private add(kind: Kind, text: string): void {
    if (!text) return;
    const last = this.pieces.at(-1);
    if (last?.kind === kind) {
      last.text += text;
    } else {
      this.pieces.push({kind, text});
    }
    if (last && last.text.length > 2 * KEPT_CHARACTERS) {
      [this.pieces, this.isCut] = [tailOf(this.pieces, KEPT_CHARACTERS).tail, true];
    }
    this.timer ??= window.setTimeout(() => this.draw(CHARACTERS_WHILE_RUNNING), REDRAW_MILLISECONDS);
  }
}
