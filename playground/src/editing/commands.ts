// Buttons for what the editor does on a key, since a phone has no keys and a beginner knows none.
import {redo, redoDepth, undo, undoDepth} from '@codemirror/commands';
import {formatDocument, renameSymbol} from '@codemirror/lsp-client';
import {openSearchPanel} from '@codemirror/search';
import type {EditorView} from '@codemirror/view';

import {enable, notify, onClick} from '../dom';
import {phrase} from '../words';
import type {Workspace} from '../workspace';
import {toggleBreakpoint} from './breakpoints';

function rename(view: EditorView): void {
  if (!renameSymbol(view)) notify(phrase('First put the cursor on the name that you want to change.'));
}

// These may take the focus on to a panel of their own.
const MENU: Record<string, (view: EditorView) => unknown> = {
  find: openSearchPanel, format: formatDocument, rename, breakpoint: toggleBreakpoint,
};

export function setUpCommands(workspace: Workspace): void {
  const {view} = workspace.editor;
  onClick('undo', () => undo(view));
  onClick('redo', () => redo(view));
  workspace.on(['opened', 'edited'], () => {
    enable('undo', undoDepth(view.state) > 0);
    enable('redo', redoDepth(view.state) > 0);
  });
  for (const [id, command] of Object.entries(MENU)) {
    onClick(id, () => {
      view.focus();
      command(view);
    });
  }
}
