// The server's errors, warnings and quick fixes, joined into messages with their notes.
import type {Text} from '@codemirror/state';
import type * as lsp from 'vscode-languageserver-protocol';

import type {Choices, Edit, Place} from '../protocol';
import {placeOf, positionOf, type Server, URI} from './server';

export interface Note {
  text: string;
  place?: Place;
  edits?: Edit[];  // of a mend
  setting?: {choice: keyof Choices; value: string};  // under which the text would be right
}

export interface Message extends Place {
  severity: 'error' | 'warning';
  text: string;
  notes: Note[];
}

function messageOf(doc: Text, diagnostic: lsp.Diagnostic, actions: lsp.CodeAction[]): Message {
  const identity = (other?: lsp.Diagnostic): string => JSON.stringify([other?.range, other?.message]);
  const fixes = actions.filter(({diagnostics}) => identity(diagnostics?.[0]) === identity(diagnostic));
  const [text = '', ...remarks] = diagnostic.message.split('\n');
  const related = diagnostic.relatedInformation ?? [];
  const notes: Note[] = [
    ...related.map(({message, location}) => ({text: message, place: placeOf(doc, location.range)})),
    ...remarks.map((remark) => ({text: remark})),
  ].filter((note) => !fixes.some(({title}) => title === note.text));
  for (const {title, edit, command} of fixes) {
    const [, choice, value = ''] = (command?.arguments ?? []) as [string?, (keyof Choices)?, string?];
    const edits = edit?.changes?.[URI]?.map(({range, newText}) => ({...placeOf(doc, range), insert: newText}));
    notes.push({text: title, edits, setting: choice && {choice, value}});
  }
  return {...placeOf(doc, diagnostic.range), severity: diagnostic.severity === 1 ? 'error' : 'warning', text, notes};
}

// `doc` is the present text. Gives nothing if `isWanted` fails by the time of the answer.
export async function findMessages(server: Server, doc: Text, isWanted: () => boolean): Promise<Message[] | undefined> {
  const range = {start: positionOf(doc, 0), end: positionOf(doc, doc.length)};
  const context = {diagnostics: [], only: ['quickfix']};
  const actions = await server.ask<lsp.CodeAction[]>('codeAction', {range, context});
  return isWanted() ? server.diagnostics.map((diagnostic) => messageOf(doc, diagnostic, actions ?? [])) : undefined;
}
