// What the page and the compiler say to each other. wasm/entry.cpp is the other end.
//
// A request is one of these objects, with a source or some input as bytes beside it. A reply may have
// bytes too: a built file, or a program's output. Places count units of UTF-16, as the editor does.

export type Language = 'while' | 'basic' | 'pseudo';

export interface Settings {
  name: string;
  language: Language;
  dialect: string;
  basicIf: string;
  messages: string;
  target: string;
  level: string;
}

export interface Place {
  from: number;
  to: number;
}

export interface Edit extends Place {
  insert: string;
}

// A note with edits is a mend.
export interface Note {
  text: string;
  place: Place | null;
  edits: Edit[];
}

export interface Message extends Place {
  severity: 'error' | 'warning';
  text: string;
  notes: Note[];
}

export interface Findings {
  messages: Message[];
  colours: [from: number, to: number, colour: string][];
  // If the text has errors, another choice under which it has none.
  fits: {language: Language; dialect: string} | null;
}

export interface Statement {
  line: number;
  text: string;
}

export interface Reading {
  id: number;
  name: string;
  value: string;
}

export interface TraceRow {
  statement: Statement;
  changes: Reading[];
  output: string;
}

export interface Progress {
  pause: 'slice' | 'statement' | 'input' | 'ended';
  status: number;
  errors: string;
  outputWasCut: boolean;
  statement: Statement | null;
  variables: Reading[];
  row: TraceRow | null;
}

export type Emit = 'exe' | 'obj' | 'asm' | 'views';

export interface Exchanges {
  choices: [object, {dialects: string[]; locales: string[]}];
  detect: [{name: string}, {language: Language}];
  check: [Settings, Findings];
  build: [Settings & {emit: Emit}, {compiled: boolean}];
  start: [Settings & {outputLimit: number}, {compiled: boolean}];
  advance: [{byStatement: boolean; inputEnds: boolean}, Progress];
}

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Parcel<Json = unknown> {
  json: Json;
  bytes: Bytes;
}

// A worker gets the module's bytes first, and then requests.
export type ToWorker = {wasm: Bytes} | Parcel;
export type FromWorker = {fault: string} | Parcel;
