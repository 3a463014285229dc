// The editor. It knows no language: colours and messages come from the compiler.
import {
  defaultKeymap, history, historyKeymap, indentWithTab, invertedEffects, isolateHistory,
} from '@codemirror/commands';
import {search, searchKeymap} from '@codemirror/search';
import {Compartment, EditorState, type Extension, Prec, StateEffect} from '@codemirror/state';
import {
  Decoration, EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder,
} from '@codemirror/view';

import type {Choices, Edit, Place} from '../protocol';
import {say} from '../words';
import {breakpoints, toggleBreakpoint} from './breakpoints';
import {layers} from './layers';
import {editorPhrases} from './phrases';

// Typing in the editor ends it sooner.
const PASSING_MILLISECONDS = 60_000;

// A change of language or dialect has its place among the edits that can be undone.
const choice = StateEffect.define<{from: Choices; to: Choices}>();
const undoableChoices = invertedEffects.of(({effects}) => {
  return effects.filter((effect) => effect.is(choice)).map(({value}) => choice.of({from: value.to, to: value.from}));
});

// Whatever else Escape does, a Tab after it leaves the editor.
const wayOut = Prec.highest(keymap.of([{
  key: 'Escape',
  run(view): boolean {
    view.setTabFocusMode(PASSING_MILLISECONDS);
    return false;
  },
}]));

export class Editor {
  onEdit = (): void => undefined;
  onMove = (): void => undefined;
  onChoose: (choices: Choices) => void = () => undefined;
  readonly view: EditorView;
  // Other parts may add to these before a text is loaded.
  readonly extensions: Extension[] = [];
  private readonly configuration = new Compartment();
  private configuredFor?: {locale: string; numbersItsLines: boolean};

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

  // What to call a line: by the number that the program gives it, in a language that has such numbers.
  nameOfLine(line: number): string {
    const {doc} = this.view.state;
    if (!this.configuredFor?.numbersItsLines) return String(line);
    return (line >= 1 && line <= doc.lines ? /^\s*(\d+)/.exec(doc.line(line).text)?.[1] : undefined) ?? '?';
  }

  // Starts afresh, with nothing to undo.
  load(text: string): void {
    this.configuredFor = undefined;
    this.view.setState(EditorState.create({
      doc: text,
      extensions: [
        breakpoints,
        this.configuration.of([]),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        history(),
        undoableChoices,
        search({top: true}),
        wayOut,
        this.extensions,
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
        Object.values(layers).map(({field}) => field),
        EditorView.lineWrapping,
        // A dropped file is opened by the page, and not pasted.
        EditorView.domEventHandlers({drop: ({dataTransfer}) => Boolean(dataTransfer?.files.length)}),
        EditorView.updateListener.of(({transactions, docChanged, selectionSet}) => {
          for (const effect of transactions.flatMap(({effects}) => effects)) {
            if (effect.is(choice)) this.onChoose(effect.value.to);
          }
          if (docChanged) this.onEdit();
          if (selectionSet) this.onMove();
        }),
      ],
    }));
  }

  configure(locale: string, numbersItsLines: boolean): void {
    if (locale === this.configuredFor?.locale && numbersItsLines === this.configuredFor.numbersItsLines) return;
    this.configuredFor = {locale, numbersItsLines};
    this.view.dispatch({effects: this.configuration.reconfigure([
      numbersItsLines ? [] : lineNumbers({domEventHandlers: {click: (view, {from}) => toggleBreakpoint(view, from)}}),
      EditorState.phrases.of(editorPhrases()),
      placeholder(say('Write a program here, or choose an example.')),
      EditorView.contentAttributes.of({'aria-label': say('Program'), 'aria-describedby': 'leaving'}),
    ])});
  }

  choose(from: Choices, to: Choices): void {
    this.view.dispatch({effects: choice.of({from, to}), annotations: isolateHistory.of('full')});
  }

  mend(edits: Edit[]): void {
    const changes = this.view.state.changes(edits);
    const anchor = changes.mapPos(edits.at(-1)?.to ?? 0, 1);
    this.view.dispatch({changes, selection: {anchor}, scrollIntoView: true, annotations: isolateHistory.of('full')});
    this.focus();
  }

  replace(text: string): void {
    const changes = {from: 0, to: this.view.state.doc.length, insert: text};
    this.view.dispatch({changes, annotations: isolateHistory.of('full')});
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

  // Scrolls the editor alone, so that on a phone the page stays where it is.
  reveal(line: number): void {
    const {state: {doc}, scrollDOM: box} = this.view;
    if (line < 1 || line > doc.lines) return;
    const {top, bottom} = this.view.lineBlockAt(doc.line(line).from);
    const isInSight = top >= box.scrollTop && bottom + 16 <= box.scrollTop + box.clientHeight;
    if (!isInSight) box.scrollTop = top - box.clientHeight / 3;
  }
}
