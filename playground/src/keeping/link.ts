// A link carries its program after the '#', which a browser sends to no server.
import {pack, unpack} from '../packing';
import {LONGEST_TEXT, type Program, readProgram} from '../program';

const MARK = '#program=';
// Firefox opens no address of more than 1 MiB.
const LONGEST_LINK = 1_000_000;

const pageAddress = (): string => location.href.replace(/#.*/, '');

// Nothing, if the link would be too long to open.
export async function linkTo(program: Program): Promise<string | undefined> {
  const bytes = new TextEncoder().encode(JSON.stringify(program));
  const link = pageAddress() + MARK + await pack(bytes);
  return bytes.length <= LONGEST_TEXT && link.length <= LONGEST_LINK ? link : undefined;
}

// The program in the page's address, if there is a fragment. Throws if that is damaged.
// It is taken out of the address, so that a reload shows the text as it has been edited since.
export async function takeLinkedProgram(): Promise<Program | undefined> {
  const fragment = location.hash;
  if (!fragment) return undefined;
  history.replaceState(null, '', pageAddress());
  if (!fragment.startsWith(MARK)) throw new TypeError('not our link');
  // A link in a sentence often takes the full stop or the bracket after it along.
  const packed = fragment.slice(MARK.length).replace(/[^\w-].*/, '');
  return readProgram(JSON.parse(new TextDecoder().decode(await unpack(packed, LONGEST_TEXT))));
}
