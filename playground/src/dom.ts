// Small helpers for the page's elements. Users' text goes in as text, never as markup.
import {element} from 'bundled:explorer';

export {element};

export function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no fitting #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return find(id, HTMLElement);
}

export function onClick(id: string, action: () => unknown): void {
  part(id).addEventListener('click', () => void action());
}

export function button(className: string, label: string, action: () => unknown): HTMLButtonElement {
  const made = element('button', className, label);
  made.addEventListener('click', () => void action());
  return made;
}

// A line under the header. With no text, it goes away.
export function notify(text = ''): void {
  part('notice-text').textContent = text;
  part('notice').hidden = !text;
}
