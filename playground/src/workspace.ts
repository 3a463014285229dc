// The program that is open, and the choices that apply to it. The other parts listen for changes here.
import {find, part} from './dom';
import {Editor} from './editor';
import {fileNameOf, isLanguage, LANGUAGES, type Program} from './program';
import type {Exchanges, Settings} from './protocol';
import * as shelf from './shelf';

const menu = (id: string): HTMLSelectElement => find(id, HTMLSelectElement);

function nameOfLocale(code: string): string {
  return new Intl.DisplayNames([code], {type: 'language'}).of(code) ?? code;
}

export class Workspace {
  readonly editor = new Editor(part('editor'));
  // Counts the changes, so that a late answer about an older text can be told.
  version = 0;
  private entry?: shelf.Entry;
  private readonly listeners: ((isNewProgram: boolean) => void)[] = [];
  private readonly title = find('title', HTMLInputElement);

  constructor(private readonly choices: Exchanges['choices'][1]) {
    menu('language').append(...Object.entries(LANGUAGES).map(([value, {name}]) => new Option(name, value)));
    menu('dialect').append(...choices.dialects.map((name) => new Option(name)));
    menu('locale').append(...choices.locales.map((code) => new Option(nameOfLocale(code), code)));

    this.editor.onEdit = (): void => this.change({text: this.editor.text});
    this.title.addEventListener('input', () => this.change({title: this.title.value.toWellFormed()}));
    menu('language').addEventListener('change', () => {
      const language = menu('language').value;
      if (isLanguage(language)) this.change({language});
    });
    for (const id of ['dialect', 'basicIf']) {
      menu(id).addEventListener('change', () => this.change({[id]: menu(id).value}));
    }

    const codes = navigator.languages.map((tag) => tag.replace(/-.*/, ''));
    const spoken = codes.find((code) => choices.locales.includes(code));
    for (const id of ['locale', 'target', 'level']) {
      const wanted = shelf.preference(id) ?? spoken;
      for (const option of menu(id).options) option.selected ||= option.value === wanted;
      menu(id).addEventListener('change', () => {
        shelf.setPreference(id, menu(id).value);
        this.announce(false);
      });
    }
    shelf.onChangeElsewhere((entry) => {
      if (entry.key === this.entry?.key) this.show(entry);
    });
  }

  get current(): shelf.Entry {
    if (!this.entry) throw new Error('no program is open yet');
    return this.entry;
  }

  get program(): Program {
    return this.current.program;
  }

  get settings(): Settings {
    const {language, dialect, basicIf} = this.program;
    const [messages = '', target = '', level = ''] = ['locale', 'target', 'level'].map((id) => menu(id).value);
    return {name: fileNameOf(this.program), language, dialect, basicIf, messages, target, level};
  }

  onChange(listener: (isNewProgram: boolean) => void): void {
    this.listeners.push(listener);
  }

  // The program that was open stays on the shelf.
  open(program: Pick<Program, 'title' | 'text' | 'language'> & Partial<Program>): void {
    this.resume(shelf.newEntry({dialect: this.choices.dialects[0] ?? '', basicIf: 'skip', ...program}));
  }

  resume(entry: shelf.Entry): void {
    shelf.makeCurrent(entry, this.entry);
    this.show(entry);
  }

  change(changes: Partial<Program>): void {
    const isChanged = this.current.isChanged || 'text' in changes || 'title' in changes;
    this.entry = {...this.current, program: {...this.program, ...changes}, time: Date.now(), isChanged};
    shelf.store(this.entry);
    this.announce(false);
  }

  private show(entry: shelf.Entry): void {
    this.editor.load(entry.program.text);
    const {dialects} = this.choices;
    const dialect = dialects.find((name) => name === entry.program.dialect) ?? dialects[0] ?? '';
    // The editor has made every line end a '\n'.
    this.entry = {...entry, program: {...entry.program, text: this.editor.text, dialect}};
    this.announce(true);
  }

  private announce(isNewProgram: boolean): void {
    const {program} = this;
    for (const id of ['language', 'dialect', 'basicIf'] as const) menu(id).value = program[id];
    if (this.title.value !== program.title) this.title.value = program.title;
    part('dialect-choice').hidden = program.language !== 'while';
    part('basicIf-choice').hidden = program.language !== 'basic';
    document.title = `${fileNameOf(program)} – whilec playground`;
    ++this.version;
    for (const listener of this.listeners) listener(isNewProgram);
  }
}
