// "Look inside": the explorer's views, which follow the text and the cursor.
import {describeLine, select, setLineNames, setUpExplorer} from 'bundled:explorer';

import {part} from '../dom';
import {setUpSwitch} from '../header';
import type {Workspace} from '../workspace';
import {follow} from './following';

export function setUpInside(workspace: Workspace): void {
  const {editor} = workspace;
  const pane = part('inside');
  const status = part('inside-status');
  const partsOfViews = setUpExplorer();
  let data: unknown;  // of the present text, once it is drawn

  setLineNames((line) => editor.nameOfLine(line));
  editor.onMove = (): void => {
    if (data) select(editor.cursorLine);
  };
  const refresh = follow(workspace, {
    pane,
    changes: ['opened', 'edited', 'locale', 'machine'],
    emit: () => 'views',
    outdate: () => data = undefined,
    draw({bytes}) {
      status.textContent = '';
      const fresh: unknown = JSON.parse(new TextDecoder().decode(bytes));
      return [...partsOfViews(fresh), (): void => {
        data = fresh;
        editor.onMove();
      }];
    },
  });

  setUpSwitch('look-inside', 'inside', (isOpen) => {
    pane.hidden = !isOpen;
    document.body.classList.toggle('looks-inside', isOpen);
    if (!isOpen) editor.light('explored', 0);
    else if (!document.body.inert) pane.scrollIntoView({block: 'nearest'});
    refresh();
  });

  const lineOf = (event: Event): number => (event as CustomEvent<number>).detail;
  document.addEventListener('line-lit', (event) => editor.light('explored', data ? lineOf(event) : 0));
  document.addEventListener('line-selected', (event) => {
    const line = lineOf(event);
    if (!data || !line) return;
    status.textContent = describeLine(data, line);
    if (pane.contains(document.activeElement)) editor.reveal(line);
  });
}
