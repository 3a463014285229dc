// A message of the compiler may name one of the command's options. The page has a control for each.
import {OPTIONS} from '../program';
import type {Choices} from '../protocol';
import {say} from '../words';

const QUOTED_OPTION = /'(--[a-z-]+) ([^' ]+)'/g;

export interface Reworded {
  text: string;
  offer?: {label: string; choices: Partial<Choices>};  // does what the option would
}

export function nameOfChoice(choice: (typeof OPTIONS)[number]['choice'], value: string): string {
  if (choice === 'dialect') return `${say('Dialect')}: ${value}`;
  return `${say('A true “if”')}: ${value === 'else' ? say('runs one line, skips the next') : say('goes on')}`;
}

// Nothing, if the advice is about an option that the page has no use for.
export function withoutFlags(message: string): Reworded | undefined {
  let offer: Reworded['offer'];
  const text = message.replace(QUOTED_OPTION, (whole, name: string, value: string) => {
    const option = OPTIONS.find(({flag}) => flag === name);
    if (!option) return whole;
    offer = {label: nameOfChoice(option.choice, value), choices: {[option.choice]: value}};
    return `[${offer.label}]`;
  });
  return text.search(QUOTED_OPTION) < 0 ? {text, offer} : undefined;
}
