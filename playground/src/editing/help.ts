// All that the language server gives the editor.
import {
  acceptCompletion, autocompletion, type CompletionSource, completionStatus, moveCompletionSelection,
  selectedCompletionIndex,
} from '@codemirror/autocomplete';
import {
  findReferencesKeymap, formatKeymap, hoverTooltips, jumpToDefinitionKeymap, renameKeymap, serverCompletionSource,
} from '@codemirror/lsp-client';
import {type EditorView, keymap} from '@codemirror/view';

import type {Workspace} from '../workspace';
import {setUpColours} from './colours';
import {indenting} from './indenting';
import {setUpMessages} from './messages';
import {Server} from './server';

// The list of messages reports a fault.
const suggest: CompletionSource = (context) => Promise.resolve(serverCompletionSource(context)).catch(() => null);

// Nothing is chosen at first, so that Enter after a finished word stays a line end. Tab takes the first.
function complete(view: EditorView): boolean {
  if (completionStatus(view.state) !== 'active') return false;
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function setUpHelp(workspace: Workspace): void {
  const server = new Server(workspace);
  workspace.editor.extensions.push(
      autocompletion({override: [suggest], selectOnOpen: false, interactionDelay: 0, icons: false}),
      hoverTooltips(),
      indenting(server),
      keymap.of([{key: 'Tab', run: complete}, ...formatKeymap, ...renameKeymap, ...jumpToDefinitionKeymap,
                 ...findReferencesKeymap]));
  setUpColours(workspace, server);
  setUpMessages(workspace, server);
}
