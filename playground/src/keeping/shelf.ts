// The programs in the browser's storage, each under a key of its own. tab.ts says who may write which.
import {attempt} from '../preferences';
import {isSameProgram, type Program, readProgram} from '../program';

const PREFIX = 'whilec.program.';

export interface Entry {
  key: string;
  program: Program;
  time: number;
}

// What the browser refused to store lasts as long as the page.
const refused = new Map<string, Entry>();

export function randomName(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

export function newEntry(program: Program, time = Date.now()): Entry {
  return {key: PREFIX + randomName(), program, time};
}

export function load(key: string): Entry | undefined {
  return refused.get(key) ?? attempt(() => {
    const json = JSON.parse(localStorage.getItem(key) ?? '') as Record<string, unknown>;
    return {key, program: readProgram(json), time: Number(json.time) || 0};
  });
}

export function store(entry: Entry): void {
  const {key, program, time} = entry;
  try {
    localStorage.setItem(key, JSON.stringify({...program, time}));
    refused.delete(key);
  } catch {
    refused.set(key, entry);
  }
}

export function isLasting(key: string): boolean {
  return !refused.has(key);
}

export function remove(key: string): void {
  refused.delete(key);
  attempt(() => localStorage.removeItem(key));
}

// The newest first.
export function entries(): Entry[] {
  const keys = new Set([...attempt(() => Object.keys(localStorage)) ?? [], ...refused.keys()]);
  const found = [...keys].filter((key) => key.startsWith(PREFIX)).flatMap((key) => load(key) ?? []);
  return found.sort((first, second) => second.time - first.time);
}

// Stores a program, unless the very same is there already.
export function add(program: Program, time?: number): Entry {
  const twin = entries().find((entry) => isSameProgram(entry.program, program));
  if (twin) return twin;
  const entry = newEntry(program, time);
  store(entry);
  return entry;
}

// Asks the browser not to clear the storage when it runs short of room. Pages on plain HTTP cannot ask.
export function askToLast(): void {
  attempt(() => void navigator.storage.persist().catch(() => false));
}

addEventListener('beforeunload', (event) => {
  if (refused.size > 0) event.preventDefault();
});
