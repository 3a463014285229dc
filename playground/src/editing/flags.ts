// A message of the compiler may name one of the command's options. The page has a control for each.
import {isLanguage, LANGUAGES, OPTIONS} from '../program';
import type {Choices} from '../protocol';
import {say} from '../words';

const QUOTED_OPTION = /'(--[a-z-]+) ([^' ]+)'/g;
const CONTROLS = [...OPTIONS, {choice: 'language', flag: '--lang'}] as const;

// As the page's controls show it.
export function nameOfChoice(choice: keyof Choices, value: string): string {
  switch (choice) {
    case 'language': return isLanguage(value) ? LANGUAGES[value].name : value;
    case 'dialect': return `${say('Dialect')}: ${value}`;
    case 'with': return `${say('Extensions')}: ${value}`;
    case 'basicIf':
      return `${say('A true “if”')}: ${value === 'else' ? say('runs one line, skips the next') : say('goes on')}`;
  }
}

export function withControlsForFlags(message: string): string {
  return message.replace(QUOTED_OPTION, (whole, name: string, value: string) => {
    const control = CONTROLS.find(({flag}) => flag === name);
    return control ? `[${nameOfChoice(control.choice, value)}]` : whole;
  });
}

// Such advice is of no use in the page.
export function isAboutOtherOption(note: string): boolean {
  return withControlsForFlags(note).search(QUOTED_OPTION) >= 0;
}
