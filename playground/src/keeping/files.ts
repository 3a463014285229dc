// What comes into the page as a file, picked or dropped.
import {type Compiler, withCompiler} from '../compiler';
import {button, type Content, notify, onClick} from '../dom';
import {programFor} from '../exercises/opening';
import {attempt} from '../preferences';
import {BLANK, choicesOf, fileNameOf, LONGEST_TEXT, optionsOf, type Program, titleOf} from '../program';
import type {Language} from '../protocol';
import {locale, phrase} from '../words';
import type {Workspace} from '../workspace';
import {restore} from './library';
import {bytesOf, onFiles} from './picking';
import * as shelf from './shelf';

// What old Windows editors save in, in Hungary and in Italy.
const CODE_PAGES = ['windows-1250', 'windows-1252'];

interface Decoded {
  text: string;
  language: Language;
  isIntact: boolean;  // every byte meant something
}

export function isExercise({name}: File): boolean {
  return /\.(md|markdown)(\.txt)?$/i.test(name);
}

// Reads a file as the command would. If it cannot, it says why, and gives nothing.
export async function decode(
    compiler: Compiler, file: File, tell = notify, encoding = ''): Promise<Decoded | undefined> {
  const content = await bytesOf(file);
  if (!content || content.length > LONGEST_TEXT) {
    tell(content ? phrase('{file} is too long for this page, so it was not opened.', {file: file.name}) :
                   phrase('{file} could not be read.', {file: file.name}));
    return undefined;
  }
  const request = {name: file.name.toWellFormed(), encoding, messages: locale()};
  const {json: {language, refusal}, bytes} = await compiler.ask('decode', request, content);
  if (refusal || bytes.includes(0)) {
    tell(refusal ?? phrase('{file} is not plain text, so it was not opened.', {file: file.name}));
    return undefined;
  }
  const intact = attempt(() => new TextDecoder('utf-8', {fatal: true}).decode(bytes));
  return {text: intact ?? new TextDecoder().decode(bytes), language, isIntact: intact !== undefined};
}

function offerCodePages(workspace: Workspace, file: File): Content[] {
  const offers = CODE_PAGES.map((encoding) => button('', phrase('Read as {encoding}', {encoding}), async () => {
    await withCompiler(async (compiler) => {
      const decoded = await decode(compiler, file, notify, encoding);
      if (decoded) workspace.editor.replace(decoded.text);
    });
  }));
  return [phrase('Some bytes of {file} are not UTF-8, and show as �.', {file: file.name}), ...offers];
}

// A file takes the choices and the exercise of the kept program that has its text, or else its name.
function withRememberedChoices(program: Program): Program {
  const kept = shelf.entries().map((entry) => entry.program).filter(({language}) => language === program.language);
  const isNamesake = (other: Program): boolean => fileNameOf(other) === fileNameOf(program);
  const twins = kept.filter(({text}) => text === program.text);
  const known = twins.find(isNamesake) ?? twins[0] ?? kept.find(isNamesake) ?? program;
  return {...program, ...choicesOf(known), exercise: known.exercise};
}

async function openSource(workspace: Workspace, compiler: Compiler, file: File): Promise<void> {
  const decoded = await decode(compiler, file);
  if (!decoded) return;
  const {text, language, isIntact} = decoded;
  if (isExercise(file)) {
    const program = await programFor(workspace, compiler, file.name.toWellFormed(), text);
    if (program) workspace.open(program);
    return;
  }
  const program = withRememberedChoices({...BLANK, title: titleOf(file.name), text, language});
  const remark = isIntact ? [] : offerCodePages(workspace, file);
  if (optionsOf(program).length > 0) {
    remark.push(phrase('The choices beside the language are those that {file} last had here.', {file: file.name}));
  }
  workspace.open(program, ...remark);
}

export function setUpFiles(workspace: Workspace): void {
  onClick('new', () => {
    workspace.glance({...BLANK, ...choicesOf(workspace.program)});
    workspace.editor.focus();
  });
  onFiles({picker: 'picker', buttons: ['open', 'restore'], dropZone: document.body}, async (files) => {
    await withCompiler(async (compiler) => {
      for (const file of files) {
        await (/\.json$/i.test(file.name) ? restore(workspace, file) : openSource(workspace, compiler, file));
      }
    });
  });
}
