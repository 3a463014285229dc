// This tab's share of the storage. A tab never changes what another one shows or has stored.
//
// A tab claims the entry that it shows, and writes no other. What it shows without an entry, such as an
// example or a program that another tab has claimed, is a draft: that lives in the tab's own storage,
// and gets a new entry at its first change. A claim that a crash leaves behind costs only such a copy.
import {type Content, notify} from '../dom';
import {attempt} from '../preferences';
import {isSameProgram, type Program, readProgram} from '../program';
import {phrase} from '../words';
import * as shelf from './shelf';

const CURRENT = 'whilec.current';
const DRAFT = 'whilec.draft';

const claimOf = (key: string): string => `whilec.claim.${key}`;
const noRoom = (): Content => phrase('This browser has no room to keep your text. Save it as a file before you leave.');

export class Tab {
  private readonly name = shelf.randomName();
  private entry?: shelf.Entry;
  private hasAskedToLast = false;

  constructor() {
    addEventListener('pagehide', () => this.release());
    addEventListener('pageshow', () => this.defend());
    addEventListener('storage', () => this.defend());
  }

  get key(): string | undefined {
    return this.entry?.key;
  }

  // Whether the program would still be there tomorrow.
  get isKept(): boolean {
    return this.entry !== undefined && shelf.isLasting(this.entry.key);
  }

  last(): shelf.Entry | Program | undefined {
    return attempt(() => readProgram(JSON.parse(sessionStorage.getItem(DRAFT) ?? ''))) ??
           shelf.load(attempt(() => sessionStorage.getItem(CURRENT)) ?? '') ?? shelf.entries()[0];
  }

  // Gives what the user should know about it.
  take(entry: shelf.Entry): Content[] {
    this.leave();
    const isFree = this.isFree(entry.key);
    if (isFree) this.claim(entry);
    this.remember(entry.program);
    if (!isFree) return [phrase('This program is open in another tab too. What you change here is kept as a copy.')];
    return this.isKept ? [] : [noRoom()];
  }

  leave(): void {
    this.release();
    this.entry = undefined;
  }

  // A draft stays a draft.
  update(program: Program): void {
    if (this.entry) this.keep(program);
    else this.remember(program);
  }

  keep(program: Program): void {
    const hadRoom = !this.entry || this.isKept;
    const entry = this.entry ? {...this.entry, program, time: Date.now()} : shelf.newEntry(program);
    this.claim(entry);
    shelf.store(entry);
    this.remember(program);
    if (hadRoom && !this.isKept) notify(noRoom());
    if (!this.hasAskedToLast) shelf.askToLast();
    this.hasAskedToLast = true;
  }

  // If the entry was lost while this tab slept, or deleted elsewhere, the program gets a new one.
  private defend(): void {
    const {entry} = this;
    if (!entry) return;
    const stored = shelf.load(entry.key);
    if (stored && isSameProgram(stored.program, entry.program) && this.isFree(entry.key)) {
      this.claim(entry);
    } else {
      this.leave();
      this.keep(entry.program);
    }
  }

  private isFree(key: string): boolean {
    return (attempt(() => localStorage.getItem(claimOf(key))) ?? this.name) === this.name;
  }

  private claim(entry: shelf.Entry): void {
    this.entry = entry;
    attempt(() => localStorage.setItem(claimOf(entry.key), this.name));
  }

  private release(): void {
    const {key} = this;
    if (key && this.isFree(key)) attempt(() => localStorage.removeItem(claimOf(key)));
  }

  // For a reload.
  private remember(program: Program): void {
    attempt(() => {
      sessionStorage.removeItem(DRAFT);
      sessionStorage.setItem(CURRENT, this.key ?? '');
      if (!this.isKept) sessionStorage.setItem(DRAFT, JSON.stringify(program));
    });
  }
}
