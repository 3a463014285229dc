// The menus, and the switches for how the page looks.
import {setUpTheme} from 'bundled:explorer';

import {notify, onClick, part} from './dom';
import {preference, setPreference} from './preferences';

// A menu is a <details>. It closes when an item is chosen, on Escape, and when attention goes elsewhere.
function setUpMenu(menu: HTMLDetailsElement): void {
  const close = (): void => {
    if (menu.contains(document.activeElement)) menu.querySelector('summary')?.focus();
    menu.open = false;
  };
  menu.addEventListener('click', ({target}) => {
    if (target instanceof Element && target.closest('button')) close();
  }, {capture: true});
  menu.addEventListener('keydown', (event) => {
    const items = [...menu.querySelectorAll('button')];
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (event.key === 'Escape') close();
    if (!step || items.length === 0 || event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    menu.open = true;
    items.at((items.findIndex((item) => item === event.target) + step) % items.length)?.focus();
  });
  for (const type of ['pointerdown', 'focusin']) {
    addEventListener(type, ({target}) => {
      if (!(target instanceof Node && menu.contains(target))) menu.open = false;
    });
  }
}

// The page remembers a theme only while it differs from the system's.
function rememberTheme(): void {
  const button = part('theme');
  const ofSystem = button.ariaPressed;
  if (![undefined, '', ofSystem].includes(preference('dark'))) button.click();
  onClick('theme', () => setPreference('dark', button.ariaPressed === ofSystem ? '' : button.ariaPressed ?? ''));
}

// A button that stays pressed, also after a reload. Of those that have one `name` attribute, only one does.
export function setUpSwitch(id: string, name: string, turn: (isOn: boolean) => void): void {
  const set = (isOn: boolean): void => {
    part(id).ariaPressed = String(isOn);
    turn(isOn);
  };
  onClick(id, () => {
    const isOn = part(id).ariaPressed !== 'true';
    const rivals = document.getElementsByName(part(id).getAttribute('name') ?? '');
    if (isOn) [...rivals].find(({ariaPressed}) => ariaPressed === 'true')?.click();
    setPreference(name, isOn ? 'open' : 'closed');
    set(isOn);
  });
  if (preference(name) === 'open') set(true);
}

export function setUpHeader(): void {
  setUpTheme();
  rememberTheme();
  setUpSwitch('large', 'large', (isOn) => document.documentElement.classList.toggle('large', isOn));
  document.querySelectorAll<HTMLDetailsElement>('details:has(> .menu)').forEach(setUpMenu);
  onClick('dismiss', () => notify());
}
