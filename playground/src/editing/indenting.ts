// Indents a line as it is begun, and moves the word that closes a block back as it is typed.
import type {ChangeDesc, Extension} from '@codemirror/state';
import {EditorView} from '@codemirror/view';
import type {TextEdit} from 'vscode-languageserver-protocol';

import {placeOf, positionOf, type Server} from './server';

export function indenting(server: Server): Extension {
  // For each request under way, what has been typed since.
  const waiting = new Set<{changes: ChangeDesc}>();

  const indent = async (view: EditorView, ch: string): Promise<void> => {
    const {doc, selection} = view.state;
    const since = {changes: view.state.changes().desc};
    waiting.add(since);
    const request = {ch, position: positionOf(doc, selection.main.head), options: {tabSize: 2, insertSpaces: true}};
    const edits = await server.ask<TextEdit[]>('onTypeFormatting', request).catch(() => null);
    waiting.delete(since);
    if (!edits?.length || since.changes.newLength !== view.state.doc.length) return;
    // Each edit is a line's whole margin.
    const changes = view.state.changes(edits.map(({range, newText}) => {
      const {from, text} = view.state.doc.lineAt(since.changes.mapPos(placeOf(doc, range).from, -1));
      return {from, to: from + text.search(/[^ \t]|$/), insert: newText};
    }));
    view.dispatch({changes, selection: view.state.selection.map(changes, 1), userEvent: 'input.type.indent'});
  };

  return EditorView.updateListener.of(({view, changes, transactions: [first], state, startState}) => {
    for (const since of waiting) {
      if (since.changes.newLength === changes.length) since.changes = since.changes.composeDesc(changes);
    }
    const {head} = state.selection.main;
    const isNewLine = first?.isUserEvent('input') && state.doc.lines === startState.doc.lines + 1 &&
                      !state.sliceDoc(state.doc.lineAt(head).from, head).trim();
    const typed = first?.isUserEvent('input.type') ? state.sliceDoc(Math.max(0, head - 1), head) : '';
    const closers = server.capabilities?.documentOnTypeFormattingProvider?.moreTriggerCharacter ?? [];
    if (first?.isUserEvent('input.type.indent')) return;
    if (isNewLine || closers.includes(typed)) void indent(view, isNewLine ? '\n' : typed);
  });
}
