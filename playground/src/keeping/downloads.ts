// What leaves the page as a file: the source, and what the compiler makes of it.
import {withCompiler} from '../compiler';
import {element, notify, onClick, onShortcut, verbatim} from '../dom';
import {fileNameOf, optionsOf, stemOf} from '../program';
import type {Bytes, Emit} from '../protocol';
import {phrase} from '../words';
import type {Workspace} from '../workspace';

// Gives the name that the file will have, which some systems restrict.
export function download(name: string, content: Blob | Bytes | string): string {
  const anchor = element('a', '');
  anchor.href = URL.createObjectURL(new Blob([content], {type: 'application/octet-stream'}));
  anchor.download = name.replace(/[\\/:*?"<>|]|^[-.\s]/g, '_');
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  return anchor.download;
}

function command(...words: string[]): HTMLElement {
  const quoted = words.map((word) => /^[\p{L}\d_+=.,-]+$/u.test(word) ? word : `'${word.replaceAll(`'`, `'\\''`)}'`);
  return verbatim('code', '', quoted.join(' '));
}

// A file does not hold its dialect, so the program is kept too, for when the file comes back.
function save(workspace: Workspace): void {
  const {program} = workspace;
  const name = download(fileNameOf(program), program.text);
  const options = optionsOf(program);
  if (options.length === 0) return;
  notify(phrase('The file does not hold the choices beside the language. The command needs them as options:'),
         command('whilec', 'run', ...options, name));
  workspace.tab.keep(program);
}

async function build({settings, program}: Workspace, emit: Emit, extension: string): Promise<void> {
  await withCompiler(async (compiler) => {
    const {json, bytes} = await compiler.ask('build', {...settings, emit}, program.text);
    if (!json.compiled) {
      notify(phrase('The program has errors, so there is nothing to download yet.'));
      return;
    }
    const name = download(stemOf(program.title) + extension, bytes);
    const hint = phrase('To run it on {target} Linux, first allow that with:', {target: settings.target});
    notify(...emit === 'exe' ? [hint, command('chmod', '+x', name)] : []);
  });
}

export function setUpDownloads(workspace: Workspace): void {
  onClick('save', () => save(workspace));
  onShortcut('s', () => save(workspace));
  for (const [emit, extension] of [['asm', '.asm'], ['obj', '.o'], ['exe', '']] as const) {
    onClick(`download-${emit}`, () => build(workspace, emit, extension));
  }
}
