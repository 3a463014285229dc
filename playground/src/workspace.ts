// The program that is open, and the choices that apply to it. The other parts listen for changes here.
import {type Content, notify, part} from './dom';
import {Editor} from './editing/editor';
import {tidyExtensions} from './extensions';
import * as shelf from './keeping/shelf';
import {Tab} from './keeping/tab';
import {BLANK, choicesOf, fileNameOf, LANGUAGES, type Program} from './program';
import type {Choices, Offer, Settings} from './protocol';
import {locale, phrase, speak} from './words';

// 'opened' is another program, 'edited' a change to the text or to how it is understood, and 'annotated' a
// change to the rest, such as the title.
export type Change = 'opened' | 'edited' | 'annotated' | 'locale' | 'machine';

export class Workspace {
  readonly editor = new Editor(part('editor'));
  program = BLANK;
  readonly machine = {target: 'x86-64', level: '-O2'};
  readonly tab = new Tab();
  private readonly listeners: {changes: Change[]; listener: () => void}[] = [];

  constructor(readonly offer: Offer) {
    this.editor.onEdit = (): void => this.keep({text: this.editor.text}, 'edited');
    this.editor.onChoose = (choices): void => {
      this.program = {...this.program, ...choices};
      this.tab.update(this.program);
      this.announce('edited');
    };
    this.on(['opened', 'edited', 'locale'], () => {
      this.editor.configure(locale(), LANGUAGES[this.program.language].numbersItsLines ?? false);
    });
  }

  get settings(): Settings {
    return {name: fileNameOf(this.program), ...choicesOf(this.program), messages: locale(), ...this.machine};
  }

  on(changes: Change[], listener: () => void): void {
    this.listeners.push({changes, listener});
  }

  // Shows what this tab showed last, or else the newest program, or else this one.
  start(example: Program): void {
    const last = this.tab.last() ?? example;
    if ('key' in last) this.resume(last);
    else this.glance(last);
  }

  // Opens what is not worth keeping until it is changed: an example, or an empty text.
  glance(program: Program, ...remark: Content[]): void {
    const farewell = this.farewell();
    this.tab.leave();
    this.show(program);
    this.tab.update(this.program);
    notify(...remark.length > 0 ? remark : farewell);
  }

  // Opens a program that has come from outside, and keeps it.
  open(program: Program, ...remark: Content[]): void {
    this.resume(shelf.add(program), ...remark);
  }

  resume(entry: shelf.Entry, ...remark: Content[]): void {
    const farewell = entry.key === this.tab.key ? [] : this.farewell();
    const warning = this.tab.take(entry);
    this.show(entry.program);
    notify(...[[...remark, ...warning], farewell].find((content) => content.length > 0) ?? []);
  }

  // A change of language or dialect goes through the editor, so that Undo takes it back.
  choose(choices: Partial<Choices>): void {
    const chosen = choicesOf({...this.program, ...choices});
    this.editor.choose(choicesOf(this.program), {...chosen, with: tidyExtensions(chosen.with, this.offer.extensions)});
  }

  keep(changes: Partial<Program>, change: Change): void {
    this.program = {...this.program, ...changes};
    this.tab.keep(this.program);
    this.announce(change);
  }

  setLocale(code: string): void {
    speak(code);
    this.announce('locale');
  }

  setMachine(changes: Partial<Workspace['machine']>): void {
    Object.assign(this.machine, changes);
    this.announce('machine');
  }

  private farewell(): Content[] {
    if (!this.tab.isKept) return [];
    return [phrase('{file} is kept under File, in “My programs”.', {file: fileNameOf(this.program)})];
  }

  private show(program: Program): void {
    const dialect = this.offer.dialects.includes(program.dialect) ? program.dialect : BLANK.dialect;
    this.program = {...program, dialect, with: tidyExtensions(program.with, this.offer.extensions)};
    this.editor.load(program.text);
    this.announce('opened');
  }

  private announce(change: Change): void {
    for (const {changes, listener} of this.listeners) {
      if (changes.includes(change)) listener();
    }
  }
}
