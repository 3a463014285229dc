// Making a link, and opening one.
import {withCompiler} from '../compiler';
import {find, notify, onClick, part} from '../dom';
import type {Program} from '../program';
import {locale, phrase} from '../words';
import type {Workspace} from '../workspace';
import {linkTo, takeLinkedProgram} from './link';

// Beyond this, mail and chat programs may cut a link.
const LONG_LINK = 4000;

const field = find('link', HTMLInputElement);

// A link holds neither an exercise's hidden cases, nor one that is still being set.
async function forOthers(program: Program): Promise<Program> {
  const shared = {...program, exercise: '', draft: ''};
  if (!program.exercise) return shared;
  await withCompiler(async (compiler) => {
    const {bytes} = await compiler.ask('readExercise', {name: '', messages: locale()}, program.exercise);
    shared.exercise = new TextDecoder().decode(bytes);
  });
  return shared;
}

export async function share(program: Program): Promise<void> {
  const link = await linkTo(await forOthers(program));
  field.value = link ?? '';
  part('link-is-too-long').hidden = link !== undefined;
  for (const id of ['link', 'copy-link', 'link-is-whole']) part(id).hidden = !link;
  part('link-is-long').hidden = field.value.length <= LONG_LINK;
  part('link-is-local').hidden = !link || location.protocol !== 'file:';
  part('copy-link').replaceChildren(phrase('Copy'));
  find('sharing', HTMLDialogElement).showModal();
  field.select();
}

async function copyLink(): Promise<void> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    part('copy-link').replaceChildren(phrase('Copied'));
  } catch {
    part('copy-link').replaceChildren(phrase('Press Ctrl+C'));
  }
}

// Opens the program of the page's address. Where there is none, `otherwise` is called.
export async function openLink(workspace: Workspace, otherwise?: () => void): Promise<void> {
  const program = await takeLinkedProgram().catch(() => null);
  if (program) workspace.open(program);
  else otherwise?.();
  if (program === null) {
    notify(phrase('This link is damaged. Perhaps only a part of it was copied. Nothing of yours was changed.'));
  }
}

export function setUpSharing(workspace: Workspace): void {
  onClick('share', () => share(workspace.program));
  onClick('copy-link', copyLink);
  addEventListener('hashchange', () => void openLink(workspace));
}
