// Puts the page together.
import {setUpTheme} from 'bundled:explorer';

import {Compiler, describeFault} from './compiler';
import {notify, onClick, part} from './dom';
import {Files} from './files';
import {setUpInside} from './inside';
import {setUpMessages} from './messages';
import {Runner} from './runner';
import {preference, setPreference} from './shelf';
import {Workspace} from './workspace';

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
    if (!step || items.length === 0) return;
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

setUpTheme();
rememberTheme();
document.querySelectorAll('details').forEach(setUpMenu);
onClick('dismiss', () => notify());
try {
  const compiler = new Compiler();
  const workspace = new Workspace((await compiler.ask('choices', {})).json);
  setUpMessages(workspace, compiler);
  new Runner(workspace);
  setUpInside(workspace);
  notify();
  await new Files(workspace).start();
  document.body.inert = false;
} catch (fault) {
  notify(describeFault(fault));
}
