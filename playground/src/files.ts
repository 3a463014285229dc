// Programs on their way in and out: examples, files, links, and the list of earlier ones.
import examples from 'bundled:examples';

import {Compiler, describeFault} from './compiler';
import {button, element, find, notify, onClick, part} from './dom';
import {linkTo, takeLinkedProgram} from './link';
import {fileNameOf, isLanguage, LANGUAGES, LONGEST_TEXT, type Program, titleOf} from './program';
import type {Bytes, Emit, Language} from './protocol';
import * as shelf from './shelf';
import type {Workspace} from './workspace';

function examplesOf(language: Language): typeof examples {
  return examples.filter(({file}) => file.endsWith(LANGUAGES[language].extension));
}

function download(name: string, content: Bytes | string): void {
  const anchor = element('a', '');
  anchor.href = URL.createObjectURL(new Blob([content], {type: 'application/octet-stream'}));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

// Old Windows editors save in a code page, which only the writer's language can hint at.
function decode(bytes: Bytes, locale: string): {text: string; guess?: string} {
  const mark = bytes.subarray(0, 2).join();
  const encoding = mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8';
  try {
    return {text: new TextDecoder(encoding, {fatal: true}).decode(bytes)};
  } catch {
    const guess = locale === 'hu' ? 'windows-1250' : 'windows-1252';
    return {text: new TextDecoder(guess).decode(bytes), guess};
  }
}

// Lends a worker for one task.
async function withCompiler(task: (compiler: Compiler) => Promise<void>): Promise<void> {
  const compiler = new Compiler();
  await task(compiler).catch((fault: unknown) => notify(describeFault(fault)));
  compiler.stop();
}

export class Files {
  constructor(private readonly workspace: Workspace) {
    for (const [language, {name}] of Object.entries(LANGUAGES)) {
      if (!isLanguage(language)) continue;
      const items = examplesOf(language).map(({file, text}) => {
        return button('', titleOf(file), () => this.open({title: titleOf(file), text, language}));
      });
      part('examples').append(element('section', '', element('h3', '', name), ...items));
    }

    // An example makes no sense in another language, so one of that language takes its place.
    part('language').addEventListener('change', () => {
      if (examples.some(({text}) => text === workspace.program.text)) this.openFirstExample(workspace.program.language);
    });

    const picker = find('picker', HTMLInputElement);
    picker.addEventListener('change', () => {
      const [file] = picker.files ?? [];
      if (file) void this.openFile(file).finally(() => picker.value = '');
    });
    onClick('new', () => this.open({...workspace.program, title: 'program', text: ''}));
    onClick('open', () => picker.click());
    onClick('save', () => this.save());
    onClick('earlier-programs', () => this.listEarlier());
    for (const [emit, extension] of [['asm', '.asm'], ['obj', '.o'], ['exe', '']] as const) {
      onClick(`download-${emit}`, () => this.build(emit, extension));
    }
    onClick('share', () => this.share());
    onClick('copy-link', () => this.copyLink());
    addEventListener('hashchange', () => void this.openLink());
    addEventListener('keydown', (event) => {
      if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.save();
    });
  }

  // What was open last, or an example for a newcomer; and then the program of the link, if any.
  async start(): Promise<void> {
    const last = shelf.lastEntry();
    if (last) this.workspace.resume(last);
    else this.openFirstExample('while');
    await this.openLink();
  }

  private openFirstExample(language: Language): void {
    const {file = '', text = ''} = examplesOf(language)[0] ?? {};
    this.workspace.open({title: titleOf(file), text, language});
  }

  private open(program: Pick<Program, 'title' | 'text' | 'language'>): void {
    const {isChanged, program: old} = this.workspace.current;
    this.workspace.open(program);
    notify(isChanged ? `${fileNameOf(old)} is kept under File, in “My programs”.` : '');
  }

  private async openLink(): Promise<void> {
    try {
      const program = await takeLinkedProgram();
      if (program) this.open(program);
    } catch {
      notify('This link is damaged. Perhaps only a part of it was copied. Nothing of yours was changed.');
    }
  }

  private async openFile(file: File): Promise<void> {
    const bytes = new Uint8Array(await file.slice(0, LONGEST_TEXT).arrayBuffer());
    const {text, guess} = decode(bytes, this.workspace.settings.messages);
    if (file.size > LONGEST_TEXT || text.includes('\0')) {
      const reason = file.size > LONGEST_TEXT ? 'too long for this page' : 'not plain text';
      notify(`${file.name} is ${reason}, so it was not opened.`);
      return;
    }
    await withCompiler(async (compiler) => {
      const {json: {language}} = await compiler.ask('detect', {name: file.name.toWellFormed()}, text);
      this.open({title: titleOf(file.name), text, language});
      if (guess) notify(`${file.name} is not in UTF-8, so it was read as ${guess}. Check its accented letters.`);
    });
  }

  private save(): void {
    download(fileNameOf(this.workspace.program), this.workspace.program.text);
  }

  private async build(emit: Emit, extension: string): Promise<void> {
    const {settings, program} = this.workspace;
    await withCompiler(async (compiler) => {
      const {json, bytes} = await compiler.ask('build', {...settings, emit}, program.text);
      const name = titleOf(settings.name) + extension;
      if (json.compiled) download(name, bytes);
      notify(!json.compiled ? 'The program has errors, so there is nothing to download yet.' :
             emit === 'exe' ? `To run it on ${settings.target} Linux, first allow that with: chmod +x ${name}` : '');
    });
  }

  private async share(): Promise<void> {
    const field = find('link', HTMLInputElement);
    field.value = await linkTo(this.workspace.program);
    part('copy-link').textContent = 'Copy';
    part('link-is-local').hidden = location.protocol !== 'file:';
    find('sharing', HTMLDialogElement).showModal();
    field.select();
  }

  private async copyLink(): Promise<void> {
    const field = find('link', HTMLInputElement);
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      part('copy-link').textContent = 'Copied';
    } catch {
      part('copy-link').textContent = 'Press Ctrl+C';
    }
  }

  private listEarlier(): void {
    const dialog = find('shelf', HTMLDialogElement);
    const items = shelf.entries().filter(({isChanged}) => isChanged).map((entry) => {
      const name = fileNameOf(entry.program);
      const opener = button('opener', name, () => {
        this.workspace.resume(shelf.entries().find(({key}) => key === entry.key) ?? entry);
        notify();
        dialog.close();
      });
      const when = new Date(entry.time).toLocaleString([], {dateStyle: 'medium', timeStyle: 'short'});
      opener.append(element('small', '', `${when} · ${entry.program.text.trim().slice(0, 80)}`));
      const remover = button('', 'Delete', () => {
        if (!confirm(`Delete ${name} for good?`)) return;
        shelf.remove(entry.key);
        this.listEarlier();
      });
      const isOpen = entry.key === this.workspace.current.key;
      return element('li', '', opener, isOpen ? element('span', 'remark', 'open now') : remover);
    });
    part('shelved').replaceChildren(...items.length > 0 ? items : [element('li', 'remark', 'Nothing yet.')]);
    if (!dialog.open) dialog.showModal();
  }
}
