// Colours the part of the text that is in sight, with the server's semantic tokens.
import {Decoration, EditorView} from '@codemirror/view';
import type {SemanticTokens} from 'vscode-languageserver-protocol';

import {oneAtATime} from '../compiler';
import type {Workspace} from '../workspace';
import {layers} from './layers';
import {positionOf, type Server} from './server';

const NUMBERS_PER_TOKEN = 5;

export function setUpColours(workspace: Workspace, server: Server): void {
  const {view, extensions} = workspace.editor;
  const paint = oneAtATime(async () => {
    const {state: {doc}, viewport} = view;
    const range = {start: positionOf(doc, viewport.from), end: positionOf(doc, viewport.to)};
    // The list of messages reports a fault.
    const tokens = await server.ask<SemanticTokens>('semanticTokens/range', {range}).catch(() => null);
    if (!tokens || doc !== view.state.doc) return;

    const types = server.capabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
    const marks = [];
    // Each token's place is given from that of the one before.
    for (let index = 0, line = 1, column = 0; index < tokens.data.length; index += NUMBERS_PER_TOKEN) {
      const [lines = 0, columns = 0, length = 0, type = 0] = tokens.data.slice(index, index + NUMBERS_PER_TOKEN);
      [line, column] = [line + lines, (lines > 0 ? 0 : column) + columns];
      const from = doc.line(line).from + column;
      if (length > 0) marks.push(Decoration.mark({class: `as-${types[type] ?? ''}`}).range(from, from + length));
    }
    view.dispatch({effects: layers.colours.replace.of(Decoration.set(marks))});
  });
  workspace.on(['opened', 'edited'], paint);
  extensions.push(EditorView.updateListener.of(({viewportMoved}) => {
    if (viewportMoved) paint();
  }));
}
