// The editor. It knows no language: colours and messages come from the compiler.
import {defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory} from '@codemirror/commands';
import {setDiagnostics} from '@codemirror/lint';
import {search, searchKeymap} from '@codemirror/search';
import {EditorState, type Extension, StateEffect, type StateEffectType, StateField} from '@codemirror/state';
import {
  Decoration, type DecorationSet, EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers,
  placeholder,
} from '@codemirror/view';

import type {Edit, Findings, Place} from './protocol';

// Decorations that move with the text until they are replaced.
function layer(): {replace: StateEffectType<DecorationSet>; field: Extension} {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, {effects, changes}) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return {replace, field};
}

const layers = {colours: layer(), running: layer(), failed: layer(), explored: layer()};

// Typing in the editor ends it sooner.
const PASSING_MILLISECONDS = 60_000;

export class Editor {
  onEdit = (): void => undefined;
  onMove = (): void => undefined;
  private readonly view: EditorView;

  constructor(parent: HTMLElement) {
    this.view = new EditorView({parent});
    // Tab indents, but not for someone who is only passing through with that key.
    addEventListener('keydown', (event) => {
      if (event.key === 'Tab' && !this.view.hasFocus) this.view.setTabFocusMode(PASSING_MILLISECONDS);
    }, {capture: true});
    addEventListener('keyup', () => {
      if (!this.view.hasFocus) this.view.setTabFocusMode(false);
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursorLine(): number {
    return this.lineOf(this.view.state.selection.main.head);
  }

  lineOf(position: number): number {
    return this.view.state.doc.lineAt(position).number;
  }

  // Starts afresh, with nothing to undo.
  load(text: string): void {
    this.view.setState(EditorState.create({
      doc: text,
      extensions: [
        lineNumbers(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        search({top: true}),
        placeholder('Write a program here, or choose an example.'),
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
        Object.values(layers).map(({field}) => field),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({'aria-label': 'Program', 'aria-describedby': 'leaving'}),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.onEdit();
          if (update.selectionSet) this.onMove();
        }),
      ],
    }));
  }

  // The findings must be those of the present text.
  show({colours, messages}: Findings): void {
    const marks = colours.map(([from, to, colour]) => Decoration.mark({class: `as-${colour}`}).range(from, to));
    const diagnostics = messages.map(({from, to, severity, text, notes}) => {
      const checked = this.view.state.doc;
      const actions = notes.filter(({edits}) => edits.length > 0).map(({text: name, edits}) => ({
        name,
        apply: (): void => {
          if (this.view.state.doc === checked) this.mend(edits);
        },
      }));
      return {from, to, severity, message: text, actions};
    });
    const effects = layers.colours.replace.of(Decoration.set(marks, true));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {effects});
  }

  mend(edits: Edit[]): void {
    const changes = this.view.state.changes(edits);
    const anchor = changes.mapPos(edits.at(-1)?.to ?? 0, 1);
    this.view.dispatch({changes, selection: {anchor}, scrollIntoView: true, annotations: isolateHistory.of('full')});
    this.focus();
  }

  goTo({from, to}: Place): void {
    this.view.dispatch({selection: {anchor: from, head: to}, scrollIntoView: true});
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  // Line 0 is none.
  light(kind: 'running' | 'failed' | 'explored', line: number): void {
    const {doc} = this.view.state;
    const starts = line >= 1 && line <= doc.lines ? [doc.line(line).from] : [];
    const marks = starts.map((start) => Decoration.line({class: `line-${kind}`}).range(start));
    this.view.dispatch({effects: layers[kind].replace.of(Decoration.set(marks))});
  }

  // Scrolls the editor alone, so that on a phone the buttons stay under the finger.
  reveal(line: number): void {
    const {state: {doc}, scrollDOM: box} = this.view;
    if (line < 1 || line > doc.lines) return;
    const {top, bottom} = this.view.lineBlockAt(doc.line(line).from);
    const isInSight = top >= box.scrollTop && bottom + 16 <= box.scrollTop + box.clientHeight;
    if (!isInSight) box.scrollTop = top - box.clientHeight / 3;
  }
}
