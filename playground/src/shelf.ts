// Keeps every program that was written here, in the browser's storage.
//
// Each has a key of its own, so opening another destroys nothing, and nor does a second tab. A program
// that was opened but never changed is dropped when the next is opened.
import {notify} from './dom';
import {parseProgram, type Program} from './program';

const PREFIX = 'whilec.program.';
const CURRENT = 'whilec.current';

export interface Entry {
  key: string;
  program: Program;
  time: number;
  isChanged: boolean;
}

// What the browser refused to store lasts as long as the page.
const unsaved = new Map<string, Entry>();

// A browser may refuse storage altogether, or have no more room.
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function load(key: string): Entry | undefined {
  return unsaved.get(key) ?? attempt(() => {
    const json = localStorage.getItem(key) ?? '';
    const {time, isChanged} = JSON.parse(json) as Record<string, unknown>;
    return {key, program: parseProgram(json), time: Number(time), isChanged: isChanged !== false};
  });
}

export function store(entry: Entry): void {
  const {key, program, time, isChanged} = entry;
  try {
    localStorage.setItem(key, JSON.stringify({...program, time, isChanged}));
    unsaved.delete(key);
  } catch {
    if (isChanged && !unsaved.get(key)?.isChanged) {
      notify('This browser has no room to keep your text. Save it as a file before you leave.');
    }
    unsaved.set(key, entry);
  }
}

export function remove(key: string): void {
  unsaved.delete(key);
  attempt(() => localStorage.removeItem(key));
}

// The newest first.
export function entries(): Entry[] {
  const keys = new Set([...attempt(() => Object.keys(localStorage)) ?? [], ...unsaved.keys()]);
  const found = [...keys].filter((key) => key.startsWith(PREFIX)).flatMap((key) => load(key) ?? []);
  return found.sort((first, second) => second.time - first.time);
}

export function newEntry(program: Program): Entry {
  const key = PREFIX + crypto.getRandomValues(new Uint32Array(2)).join('-');
  return {key, program, time: Date.now(), isChanged: false};
}

export function makeCurrent(entry: Entry, previous?: Entry): void {
  if (previous && load(previous.key)?.isChanged === false) remove(previous.key);
  store(entry);
  attempt(() => sessionStorage.setItem(CURRENT, entry.key));
}

// What this tab showed last, or else the newest.
export function lastEntry(): Entry | undefined {
  return load(attempt(() => sessionStorage.getItem(CURRENT)) ?? '') ?? entries()[0];
}

export function onChangeElsewhere(listener: (entry: Entry) => void): void {
  addEventListener('storage', ({key}) => {
    const entry = key?.startsWith(PREFIX) ? load(key) : undefined;
    if (entry) listener(entry);
  });
}

// A choice that belongs to the reader, not to a program.
export function preference(name: string): string | undefined {
  return attempt(() => localStorage.getItem(`whilec.${name}`)) ?? undefined;
}

export function setPreference(name: string, value: string): void {
  attempt(() => localStorage.setItem(`whilec.${name}`, value));
}

addEventListener('beforeunload', (event) => {
  if ([...unsaved.values()].some((entry) => entry.isChanged)) event.preventDefault();
});
