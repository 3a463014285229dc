// Lists the errors and warnings under the editor as the text changes, with buttons for their mends.
import {setDiagnostics} from '@codemirror/lint';

import {describeFault, oneAtATime} from '../compiler';
import {button, type Content, element, part} from '../dom';
import type {Edit, Place} from '../protocol';
import {say} from '../words';
import type {Workspace} from '../workspace';
import {findMessages, type Message, type Note} from './findings';
import {isAboutOtherOption, nameOfChoice, withControlsForFlags} from './flags';
import {preview} from './preview';
import type {Server} from './server';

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

  // The messages must be those of the present text.
  show(messages: Message[], otherwise: HTMLElement): void {
    const {view} = this.editor;
    view.dispatch(setDiagnostics(view.state, messages.map((message) => {
      return {...message, message: message.text, renderMessage: (): Node => this.body(message)};
    })));
    const items = messages.map((message) => element('li', message.severity, this.place(message), this.body(message)));
    this.list.replaceChildren(...items.length > 0 ? items : [otherwise]);
    this.list.ariaBusy = 'false';
  }

  private body(message: Message): HTMLElement {
    const {severity, text, notes} = message;
    const label = element('b', `severity of-${severity}`, severity === 'error' ? say('error:') : say('warning:'));
    const useful = notes.filter((note) => !isAboutOtherOption(note.text));
    return element('div', 'message', element('p', '', label, ' ', withControlsForFlags(text)),
                   ...useful.flatMap((note) => this.note(note, message)));
  }

  private note({text, place, edits, setting}: Note, message: Message): Content[] {
    if (edits) return [this.mend(text, edits)];
    // Its words are about the file's name, which chooses nothing here.
    if (setting?.choice === 'language') return [this.offer(setting)];
    const isElsewhere = place && this.editor.lineOf(place.from) !== this.editor.lineOf(message.from);
    const remark = element('p', 'note', withControlsForFlags(text), ...isElsewhere ? [' ', this.place(place)] : []);
    return [remark, setting ? this.offer(setting) : ''];
  }

  private mend(text: string, edits: Edit[]): HTMLElement {
    const mend = this.action('mend', element('b', '', say('Mend:')), () => this.editor.mend(edits));
    mend.append(text, preview(this.editor.view.state.doc, edits));
    return mend;
  }

  private offer({choice, value}: NonNullable<Note['setting']>): HTMLElement {
    return this.action('mend choice', say('Choose {choice}', {choice: `[${nameOfChoice(choice, value)}]`}), () => {
      this.workspace.choose({[choice]: choice === 'with' ? `${this.workspace.program.with},${value}` : value});
      this.editor.focus();
    });
  }

  private place(place: Place): HTMLElement {
    const line = this.editor.nameOfLine(this.editor.lineOf(place.from));
    return this.action('place', say('Line {line}', {line}), () => this.editor.goTo(place));
  }

  // A place in an older text must not be used.
  private action(className: string, label: Content, act: () => void): HTMLElement {
    return button(className, label, () => {
      if (this.list.ariaBusy !== 'true') act();
    });
  }
}

export function setUpMessages(workspace: Workspace, server: Server): void {
  const list = new MessageList(workspace);
  let version = 0;
  const check = oneAtATime(async () => {
    const checked = version;
    const isWanted = (): boolean => checked === version;
    try {
      const messages = await findMessages(server, workspace.editor.view.state.doc, isWanted);
      if (!messages || !isWanted()) return;
      if (workspace.program.text.trim()) list.show(messages, element('li', 'calm', say('No errors.')));
      else list.show([], element('li', 'calm', say('Errors and warnings appear here as you type.')));
    } catch (fault) {
      if (isWanted()) list.show([], element('li', 'error', describeFault(fault)));
    }
  });
  workspace.on(['opened', 'edited', 'locale'], () => {
    ++version;
    list.markOutdated();
    check();
  });
}
