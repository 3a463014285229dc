// Small helpers for the page's elements. Users' text goes in as text, never as markup.
import {element} from 'bundled:explorer';

export {element};

export type Content = Node | string;

export function find<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no fitting #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return find(id, HTMLElement);
}

// A button that is `disabled` would drop the keyboard's focus.
export function enable(id: string, isEnabled: boolean): void {
  part(id).ariaDisabled = String(!isEnabled);
}

export function onClick(id: string, action: () => unknown): void {
  part(id).addEventListener('click', () => {
    if (part(id).ariaDisabled !== 'true') void action();
  });
}

export function button(className: string, label: Content, action: () => unknown): HTMLButtonElement {
  const made = element('button', className, label);
  made.type = 'button';
  made.addEventListener('click', () => void action());
  return made;
}

// An element for what is the same in every language: a name, a piece of a program, a command.
export function verbatim<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag, className: string, ...children: Content[]): HTMLElementTagNameMap[Tag] {
  return Object.assign(element(tag, className, ...children), {translate: false});
}

// A line above the panes. With no content, it goes away.
export function notify(...content: Content[]): void {
  part('notice-text').replaceChildren(...content);
  part('notice').hidden = content.length === 0;
}

// Scrolls the box alone, so that on a phone the page stays where it is. `left` is covered by fixed columns.
export function scrollWithin(box: Element, item: Element, left = 0): void {
  const [frame, place] = [box.getBoundingClientRect(), item.getBoundingClientRect()];
  const shift = (before: number, after: number): number => Math.min(before - 8, Math.max(0, after + 16));
  box.scrollBy(shift(place.left - frame.left - left, place.right - frame.right),
               shift(place.top - frame.top, place.bottom - frame.bottom));
}

// Calls `action` on Ctrl, or ⌘, with this key, whatever has the focus and whatever Caps Lock says.
export function onShortcut(key: string, action: (event: KeyboardEvent) => void): void {
  addEventListener('keydown', (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== key) return;
    event.preventDefault();
    event.stopPropagation();
    action(event);
  }, {capture: true});
}
