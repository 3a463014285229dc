// "My programs": the list of all that the browser keeps, and one file that holds them all.
import {button, element, find, notify, onClick, part, verbatim} from '../dom';
import {attempt} from '../preferences';
import {fileNameOf, readProgram} from '../program';
import {locale, phrase, say} from '../words';
import type {Workspace} from '../workspace';
import {download} from './downloads';
import * as shelf from './shelf';

const dialog = find('shelf', HTMLDialogElement);

function itemFor(workspace: Workspace, entry: shelf.Entry, position: number): HTMLElement {
  const file = fileNameOf(entry.program);
  const when = new Date(entry.time).toLocaleString(locale(), {dateStyle: 'medium', timeStyle: 'short'});
  const label = verbatim('span', '', file, element('small', '', `${when} · ${entry.program.text.trim().slice(0, 80)}`));
  const opener = button('opener', label, () => {
    if (entry.key !== workspace.tab.key) workspace.resume(shelf.load(entry.key) ?? entry);
    dialog.close();
    workspace.editor.focus();
  });
  const remover = button('remover', phrase('Delete'), () => {
    if (!confirm(say('Delete {file} for good?', {file}))) return;
    shelf.remove(entry.key);
    list(workspace);
    const openers = dialog.querySelectorAll<HTMLElement>('.opener');
    (openers[Math.min(position, openers.length - 1)] ?? part('restore')).focus();
  });
  const isOpen = entry.key === workspace.tab.key;
  return element('li', '', opener, isOpen ? element('span', 'remark', phrase('open now')) : remover);
}

function list(workspace: Workspace): void {
  const items = shelf.entries().map((entry, position) => itemFor(workspace, entry, position));
  part('shelved').replaceChildren(...items.length > 0 ? items : [element('li', 'remark', phrase('Nothing yet.'))]);
  if (!dialog.open) dialog.showModal();
}

function backUp(): void {
  const programs = shelf.entries().map(({program, time}) => ({...program, time}));
  download('whilec-programs.json', JSON.stringify({version: 1, programs}, null, 1));
}

// Adds the programs of such a file to those that are there, and replaces none.
export async function restore(workspace: Workspace, file: File): Promise<void> {
  const json = await file.text();
  const saved = attempt(() => (JSON.parse(json) as {programs: {time?: unknown}[]}).programs
      .map((fields) => ({program: readProgram(fields), time: Number(fields.time) || undefined})));
  const added = saved?.map(({program, time}) => shelf.add(program, time));
  if (added?.every(({key}) => shelf.isLasting(key))) {
    list(workspace);
    return;
  }
  dialog.close();
  notify(added ? phrase('This browser has no room for them all. Some will be gone when you leave, so keep the file.') :
                 phrase('{file} was not made by “Save all to one file”, so nothing was restored.', {file: file.name}));
}

export function setUpLibrary(workspace: Workspace): void {
  onClick('earlier-programs', () => list(workspace));
  onClick('back-up', backUp);
}
