// "Look inside": the explorer's views, which follow the text and the cursor.
import {describeLine, select, setUpExplorer} from 'bundled:explorer';

import {Compiler, describeFault, oneAtATime} from './compiler';
import {onClick, part} from './dom';
import {preference, setPreference} from './shelf';
import type {Workspace} from './workspace';

// Drawing all the views takes longer than a key press should.
const QUIET_MILLISECONDS = 200;

export function setUpInside(workspace: Workspace): void {
  const {editor} = workspace;
  const compiler = new Compiler();
  const panel = part('inside');
  const showViews = setUpExplorer();
  let data: unknown;  // of the present text
  let timer: number | undefined;

  const say = (text: string): void => {
    part('inside-status').textContent = text;
  };
  const followCursor = (): void => {
    if (data) select(editor.cursorLine);
  };

  const explore = oneAtATime(async () => {
    const {version, settings, program} = workspace;
    try {
      const {json, bytes} = await compiler.ask('build', {...settings, emit: 'views'}, program.text);
      if (version !== workspace.version || panel.hidden) return;
      if (json.compiled) {
        data = JSON.parse(new TextDecoder().decode(bytes));
        showViews(data);
        followCursor();
      } else {
        say('The views will follow as soon as the program has no errors.');
      }
    } catch (fault) {
      say(describeFault(fault));
    }
    panel.classList.toggle('outdated', !data);
    panel.ariaBusy = 'false';
  });

  const refresh = (): void => {
    data = undefined;
    clearTimeout(timer);
    if (panel.hidden) return;
    panel.ariaBusy = 'true';
    timer = window.setTimeout(explore, QUIET_MILLISECONDS);
  };

  const setOpen = (isOpen: boolean): void => {
    panel.hidden = !isOpen;
    part('look-inside').ariaPressed = String(isOpen);
    document.body.classList.toggle('looks-inside', isOpen);
    if (!isOpen) editor.light('explored', 0);
    refresh();
  };

  onClick('look-inside', () => {
    setOpen(panel.hidden);
    setPreference('inside', panel.hidden ? 'closed' : 'open');
    if (!panel.hidden) panel.scrollIntoView({block: 'nearest'});
  });
  workspace.onChange(refresh);
  editor.onMove = followCursor;
  const lineOf = (event: Event): number => (event as CustomEvent<number>).detail;
  document.addEventListener('line-lit', (event) => editor.light('explored', data ? lineOf(event) : 0));
  document.addEventListener('line-selected', (event) => {
    if (!data || !lineOf(event)) return;
    say(describeLine(data, lineOf(event)));
    if (panel.contains(document.activeElement)) editor.reveal(lineOf(event));
  });
  if (preference('inside') === 'open') setOpen(true);
}
