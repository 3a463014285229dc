// Checks the text as it changes, and lists the errors and warnings under the editor.
import {type Compiler, describeFault, oneAtATime} from './compiler';
import {button, element, part} from './dom';
import {LANGUAGES} from './program';
import type {Findings, Message, Note, Place} from './protocol';
import type {Workspace} from './workspace';

export function setUpMessages(workspace: Workspace, compiler: Compiler): void {
  const {editor} = workspace;
  const list = part('messages');
  // A place in an older text must not be used.
  const ifCurrent = (action: () => void) => (): void => {
    if (list.ariaBusy !== 'true') action();
  };

  const placeButton = (place: Place): HTMLElement =>
    button('place', `Line ${editor.lineOf(place.from)}`, ifCurrent(() => editor.goTo(place)));

  const noteItem = ({text, place, edits}: Note, message: Message): HTMLElement => {
    if (edits.length > 0) return button('mend', text, ifCurrent(() => editor.mend(edits)));
    const isElsewhere = place && editor.lineOf(place.from) !== editor.lineOf(message.from);
    return element('p', 'note', text, ...isElsewhere ? [' ', placeButton(place)] : []);
  };

  const messageItem = (message: Message): HTMLElement => {
    const heading = element('p', '', element('b', '', `${message.severity}: `), message.text);
    const notes = message.notes.map((note) => noteItem(note, message));
    return element('li', message.severity, placeButton(message), element('div', '', heading, ...notes));
  };

  const switchItem = (fits: NonNullable<Findings['fits']>): HTMLElement => {
    const name = LANGUAGES[fits.language].name + (fits.language === 'while' ? `, dialect ${fits.dialect}` : '');
    const choice = fits.language === 'while' ? fits : {language: fits.language};
    const action = button('mend', `Switch to ${name}`, () => {
      workspace.change(choice);
      editor.focus();
    });
    return element('li', 'hint', element('div', '', element('p', '', `This text has no errors as ${name}.`), action));
  };

  const show = (findings: Findings): void => {
    editor.show(findings);
    const items = [...findings.fits ? [switchItem(findings.fits)] : [], ...findings.messages.map(messageItem)];
    const calm = workspace.program.text.trim() ? 'No errors.' : 'Errors and warnings appear here as you type.';
    list.replaceChildren(...items.length > 0 ? items : [element('li', 'calm', calm)]);
  };

  const check = oneAtATime(async () => {
    const {version, settings, program: {text}} = workspace;
    try {
      const {json} = await compiler.ask('check', settings, text);
      if (version !== workspace.version) return;
      show(text.trim() ? json : {messages: [], colours: [], fits: null});
    } catch (fault) {
      if (version !== workspace.version) return;
      editor.show({messages: [], colours: [], fits: null});
      list.replaceChildren(element('li', 'error', describeFault(fault)));
    }
    list.ariaBusy = 'false';
  });

  workspace.onChange(() => {
    list.ariaBusy = 'true';
    check();
  });
}
