// A link carries its program after the '#', which a browser sends to no server.
import {pack, unpack} from './packing';
import {LONGEST_TEXT, parseProgram, type Program} from './program';

const MARK = '#program=';

export async function linkTo(program: Program): Promise<string> {
  return location.href.replace(/#.*/, '') + MARK + await pack(new TextEncoder().encode(JSON.stringify(program)));
}

// The program in the page's address, if there is a fragment. Throws if that is damaged.
// It is taken out of the address, so that a reload shows the text as it has been edited since.
export async function takeLinkedProgram(): Promise<Program | undefined> {
  const fragment = location.hash;
  if (!fragment) return undefined;
  history.replaceState(null, '', location.href.replace(/#.*/, ''));
  if (!fragment.startsWith(MARK)) throw new TypeError('not our link');
  return parseProgram(new TextDecoder().decode(await unpack(fragment.slice(MARK.length), LONGEST_TEXT)));
}
