// Shows the lines that a mend would change, as they are and as they would be.
import type {Text} from '@codemirror/state';

import {type Content, element, verbatim} from '../dom';
import type {Edit} from '../protocol';

const MOST_PASSAGES = 3;
const MOST_CHARACTERS = 160;  // of one piece of a line

// Edits that share a line are one passage.
function passagesOf(doc: Text, edits: Edit[]): Edit[][] {
  const passages: Edit[][] = [];
  let end = -1;
  for (const edit of edits) {
    if (edit.from > end) passages.push([]);
    passages.at(-1)?.push(edit);
    end = doc.lineAt(edit.to).to;
  }
  return passages;
}

function shortened(text: string): string {
  const half = MOST_CHARACTERS / 2;
  return text.length <= MOST_CHARACTERS ? text : `${text.slice(0, half)}…${text.slice(-half)}`.toWellFormed();
}

function version(doc: Text, edits: Edit[], kind: 'del' | 'ins'): HTMLElement {
  const pieces: Content[] = [];
  let done = doc.lineAt(edits[0]?.from ?? 0).from;
  for (const {from, to, insert} of edits) {
    const changed = kind === 'del' ? doc.sliceString(from, to) : insert;
    pieces.push(shortened(doc.sliceString(done, from)), changed && element(kind, '', shortened(changed)));
    done = to;
  }
  pieces.push(shortened(doc.sliceString(done, doc.lineAt(done).to)));
  return element('span', kind === 'del' ? 'before' : 'after', ...pieces);
}

export function preview(doc: Text, edits: Edit[]): HTMLElement {
  const passages = passagesOf(doc, edits);
  const lines = passages.slice(0, MOST_PASSAGES)
      .flatMap((each) => [version(doc, each, 'del'), version(doc, each, 'ins')]);
  const shown = lines.filter((line) => line.textContent.trim());
  return verbatim('span', 'preview', ...shown, passages.length > MOST_PASSAGES ? '…' : '');
}
