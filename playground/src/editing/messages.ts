// Checks the text as it changes, and lists the errors and warnings under the editor.
import {setDiagnostics} from '@codemirror/lint';
import {Decoration} from '@codemirror/view';

import {type Compiler, describeFault, oneAtATime} from '../compiler';
import {button, type Content, element, part} from '../dom';
import {LANGUAGES} from '../program';
import type {Choices, Findings, Message, Note, Place} from '../protocol';
import {say} from '../words';
import type {Workspace} from '../workspace';
import {nameOfChoice, withoutFlags} from './flags';
import {layers} from './layers';
import {preview} from './preview';

const NOTHING: Findings = {messages: [], colours: [], fits: null};

class MessageList {
  private readonly list = part('messages');
  private readonly editor;

  constructor(private readonly workspace: Workspace) {
    this.editor = workspace.editor;
    // The second half of a double click would land on whatever has come in the first one's place.
    this.list.addEventListener('click', (event) => {
      if (event.detail > 1) event.stopPropagation();
    }, {capture: true});
  }

  markOutdated(): void {
    this.list.ariaBusy = 'true';
  }

  // The findings must be those of the present text.
  show({colours, messages, fits}: Findings, fault?: string): void {
    const {view} = this.editor;
    const marks = colours.map(([from, to, colour]) => Decoration.mark({class: `as-${colour}`}).range(from, to));
    const diagnostics = messages.map((message) => {
      return {...message, message: message.text, renderMessage: (): Node => this.body(message)};
    });
    view.dispatch(setDiagnostics(view.state, diagnostics), {effects: layers.colours.replace.of(Decoration.set(marks, true))});

    const items: HTMLElement[] = messages.map((message) => element('li', message.severity, ...this.place(message), this.body(message)));
    if (fits) items.unshift(this.switchItem(fits));
    if (fault) items.push(element('li', 'error', fault));
    const calm = this.editor.text.trim() ? say('No errors.') : say('Errors and warnings appear here as you type.');
    this.list.replaceChildren(...items.length > 0 ? items : [element('li', 'calm', calm)]);
    this.list.ariaBusy = 'false';
  }

  // A place in an older text must not be used.
  private action(className: string, label: Content, act: () => void): HTMLElement {
    return button(className, label, () => {
      if (this.list.ariaBusy !== 'true') act();
    });
  }

  private place(place: Place): Content[] {
    const line = this.editor.nameOfLine(this.editor.lineOf(place.from));
    return [this.action('place', say('Line {line}', {line}), () => this.editor.goTo(place))];
  }

  private offer(label: string, choices: Partial<Choices>): HTMLElement {
    return this.action('mend', say('Switch to {choice}', {choice: label}), () => {
      this.workspace.choose(choices);
      this.editor.focus();
    });
  }

  private sentence(className: string, sentence: string, before: Content[], after: Content[] = []): HTMLElement[] {
    const reworded = withoutFlags(sentence);
    if (!reworded && before.length === 0) return [];
    const {text = sentence, offer} = reworded ?? {};
    return [element('p', className, ...before, text, ...after), ...offer ? [this.offer(offer.label, offer.choices)] : []];
  }

  private note({text, place, edits}: Note, message: Message): HTMLElement[] {
    if (edits.length > 0) {
      const mend = this.action('mend', element('b', '', say('Mend:')), () => this.editor.mend(edits));
      mend.append(text, preview(this.editor.view.state.doc, edits));
      return [mend];
    }
    const isElsewhere = place && this.editor.lineOf(place.from) !== this.editor.lineOf(message.from);
    return this.sentence('note', text, [], isElsewhere ? [' ', ...this.place(place)] : []);
  }

  private body(message: Message): HTMLElement {
    const severity = element('b', `severity of-${message.severity}`,
                             message.severity === 'error' ? say('error:') : say('warning:'));
    const notes = message.notes.flatMap((note) => this.note(note, message));
    return element('div', 'message', ...this.sentence('', message.text, [severity, ' ']), ...notes);
  }

  private switchItem({language, dialect}: NonNullable<Findings['fits']>): HTMLElement {
    const choice = LANGUAGES[language].name + (language === 'while' ? ` [${nameOfChoice('dialect', dialect)}]` : '');
    const remark = element('p', '', say('This text has no errors as {choice}.', {choice}));
    const offer = this.offer(choice, language === 'while' ? {language, dialect} : {language});
    return element('li', 'hint', element('div', 'message', remark, offer));
  }
}

export function setUpMessages(workspace: Workspace, compiler: Compiler): void {
  const list = new MessageList(workspace);
  let version = 0;
  const check = oneAtATime(async () => {
    const {settings, program: {text}} = workspace;
    const checked = version;
    try {
      const {json} = await compiler.ask('check', settings, text);
      if (checked === version) list.show(text.trim() ? json : NOTHING);
    } catch (fault) {
      if (checked === version) list.show(NOTHING, describeFault(fault));
    }
  });
  workspace.on(['opened', 'edited', 'locale'], () => {
    ++version;
    list.markOutdated();
    check();
  });
}
