// The fields and menus for the program's name, language and dialect, and for the reader's own choices.
import {find, part} from './dom';
import {preference, setPreference} from './preferences';
import {fileNameOf, LANGUAGES, OPTIONS} from './program';
import {locale, LOCALES, say} from './words';
import type {Workspace} from './workspace';

const menu = (id: string): HTMLSelectElement => find(id, HTMLSelectElement);

function setUpProgramChoices(workspace: Workspace): void {
  const title = find('title', HTMLInputElement);
  const ids = ['language', 'dialect', 'basicIf'] as const;
  menu('language').append(...Object.entries(LANGUAGES).map(([value, {name}]) => new Option(name, value)));
  menu('dialect').append(...workspace.offer.dialects.map((name) => new Option(name)));

  title.addEventListener('input', () => workspace.keep({title: title.value.toWellFormed()}, 'annotated'));
  for (const id of ids) menu(id).addEventListener('change', () => workspace.choose({[id]: menu(id).value}));
  workspace.on(['opened', 'edited', 'annotated', 'locale'], () => {
    const {program} = workspace;
    for (const id of ids) menu(id).value = program[id];
    for (const {choice, language} of OPTIONS) part(`${choice}-choice`).hidden = language !== program.language;
    if (title.value !== program.title) title.value = program.title;
    document.title = say('{file} – whilec playground', {file: fileNameOf(program)});
  });
}

function setUpLocale(workspace: Workspace): void {
  const nameOf = (code: string): string => new Intl.DisplayNames([code], {type: 'language'}).of(code) ?? code;
  menu('locale').append(...LOCALES.map((code) => new Option(nameOf(code), code, false, code === locale())));
  menu('locale').addEventListener('change', () => {
    setPreference('locale', menu('locale').value);
    workspace.setLocale(menu('locale').value);
  });
}

// The downloads and the inner views each have a menu for it, and the two agree.
function setUpMachineChoice(workspace: Workspace, choice: 'target' | 'level'): void {
  const menus = [menu(choice), menu(`download-${choice}`)];
  const set = (value: string): void => {
    for (const each of menus) each.value = value;
    workspace.setMachine({[choice]: value});
  };
  for (const each of menus) {
    each.addEventListener('change', () => {
      setPreference(choice, each.value);
      set(each.value);
    });
  }
  const remembered = [...menu(choice).options].find(({value}) => value === preference(choice));
  if (remembered) set(remembered.value);
}

export function setUpChoices(workspace: Workspace): void {
  setUpProgramChoices(workspace);
  setUpLocale(workspace);
  setUpMachineChoice(workspace, 'target');
  setUpMachineChoice(workspace, 'level');
}
