// The menu of While's extensions. A program holds them as `--with` takes them: "for,repeat=done".
import {element, part, verbatim} from './dom';
import type {Extension} from './protocol';
import {live, locale, phrase, say} from './words';
import type {Workspace} from './workspace';

// The form of each, by name. The plain form is empty, and of two forms the later holds.
function formsIn(list: string): Map<string, string> {
  return new Map(list.split(',').map((item) => item.split('=')).map(([name = '', form = '']) => [name, form]));
}

// Leaves out what is unknown, and gives the rest in the menu's order.
export function tidyExtensions(list: string, known: Extension[]): string {
  const chosen = formsIn(list);
  return known.filter(({name}) => chosen.has(name)).map(({name, forms}) => {
    const form = forms.find((each) => each === chosen.get(name));
    return form ? `${name}=${form}` : name;
  }).join();
}

export function setUpExtensions(workspace: Workspace): void {
  const rows = workspace.offer.extensions.map(({name, example, forms, summaries}) => {
    const box = Object.assign(element('input', ''), {type: 'checkbox', value: name});
    const plain = Object.assign(element('option', '', phrase('usual form')), {value: ''});
    const others = forms.map((form) => Object.assign(verbatim('option', '', form), {value: form}));
    const menu = element('select', '', plain, ...others);
    menu.hidden = forms.length === 0;
    menu.addEventListener('change', () => box.checked = true);
    const label = verbatim('label', '', box, element('b', '', name), element('code', '', example));
    label.append(Object.assign(element('small', '', live(() => summaries[locale()] ?? '')), {translate: true}));
    part('extensions').append(element('div', '', label, menu));
    return {name, box, menu};
  });

  part('extensions').addEventListener('change', () => {
    const chosen = rows.filter(({box}) => box.checked);
    workspace.choose({with: chosen.map(({name, menu}) => menu.value ? `${name}=${menu.value}` : name).join()});
  });
  workspace.on(['opened', 'edited', 'locale'], () => {
    const chosen = formsIn(workspace.program.with);
    for (const {name, box, menu} of rows) {
      box.checked = chosen.has(name);
      menu.value = chosen.get(name) ?? '';
      menu.ariaLabel = say('The form of {extension}', {extension: name});
    }
    part('chosen-extensions').textContent = workspace.program.with.replaceAll(',', ', ');
  });
}
