// The console: what a program wrote, and a field for what it reads.
import {element, find, onClick, part} from './dom';

// Earlier output is dropped, so that a flood cannot fill the memory.
export const KEPT_CHARACTERS = 200_000;
// Laying out all that takes too long to do many times a second.
const CHARACTERS_WHILE_RUNNING = 3000;
const REDRAW_MILLISECONDS = 80;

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
      const rest = text.slice(text.length - count);
      return {tail: [{kind, text: rest.slice(rest.indexOf('\n') + 1) || rest}, ...tail.reverse()], isCut: true};
    }
    tail.push({kind, text});
    count -= text.length;
  }
  return {tail: tail.reverse(), isCut: false};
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
    onClick('end-input', () => this.send(true));
  }

  clear(): void {
    this.pieces = [];
    this.isCut = false;
    this.decoder = new TextDecoder();
    this.field.value = '';
    this.draw();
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
    this.draw();
    this.field.focus();
  }

  stopAsking(): void {
    if (this.form.contains(document.activeElement) && this.askedFrom instanceof HTMLElement) {
      this.askedFrom.focus({preventScroll: true});
    }
    this.form.hidden = true;
  }

  draw(count = KEPT_CHARACTERS): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const {tail, isCut} = tailOf(this.pieces, count);
    const gap = isCut || this.isCut ? [element('span', 'remark', '… earlier output is not shown …\n')] : [];
    part('output').replaceChildren(...gap, ...tail.map(({kind, text}) => element('span', kind, text)));
    part('screen').scrollTop = part('screen').scrollHeight;
  }

  private send(ends: boolean): void {
    const lines = ends && !this.field.value ? '' : `${this.field.value}\n`;
    this.field.value = '';
    this.add('typed', lines);
    this.onInput(lines, ends);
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
