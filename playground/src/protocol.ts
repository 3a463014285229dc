// What the page and the compiler say to each other. wasm/entry.cpp is the other end.
//
// A request is one of these objects, with a source or some input as bytes beside it. A reply may have
// bytes too: a built file, or a program's output. Places count units of UTF-16, as the editor does.

export type Language = 'while' | 'basic' | 'pseudo';

// How a text is to be understood.
export interface Choices {
  language: Language;
  dialect: string;
  with: string;  // While's extensions, as `--with` takes them
  basicIf: string;
}

export interface Extension {
  name: string;
  forms: string[];  // besides the plain one
  example: string;
  summaries: Record<string, string>;  // by locale
}

// What there is to choose from.
export interface Offer {
  dialects: string[];
  extensions: Extension[];
}

export interface Settings extends Choices {
  name: string;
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

export interface Statement {
  line: number;
  column: number;  // in characters, from 1
  text: string;
}

export interface Reading {
  id: number;
  name: string;
  value: string;
}

export interface TraceRow {
  position: number;
  statement: Statement;
  truth: boolean | null;  // of a condition
  changes: Reading[];
  output: string;
}

// A run's position is 1 before its first statement, 2 before the second, and so on to its end.
export interface Goal {
  inputEnds: boolean;
  until?: number;  // the position to pause at
  breakpoints?: number[];  // the lines to pause at
}

export interface Progress {
  pause: 'slice' | 'statement' | 'input' | 'ended';
  position: number;
  status: number;
  errors: string;
  outputWasCut: boolean;
  statement: Statement | null;
  variables: Reading[];
  rows: TraceRow[];  // of the last statements, if it was to pause somewhere
}

export interface TestCase {
  input: string;
  output: string;
  exact: boolean;
  hidden: boolean;
}

export interface Draft {
  task: string;  // in Markdown
  starter: string;
  cases: TestCase[];
}

export interface Exercise extends Draft {
  title: string;
  choices: Choices | null;
}

export interface CaseResult {
  passed: boolean;
  reason: string;
  output: string;
}

export type Emit = 'exe' | 'obj' | 'asm' | 'views' | 'flowchart' | 'structogram';

export interface Exchanges {
  choices: [object, Offer];
  // The bytes of a file become UTF-8. An empty encoding is the command's default.
  decode: [{name: string; encoding: string; messages: string}, {language: Language; refusal?: string}];
  // The bytes are one message for the language server.
  lsp: [object, {messages: string[]}];
  build: [Settings & {emit: Emit}, {compiled: boolean; error?: string}];
  start: [Settings & {outputLimit: number}, {compiled: boolean; errors: string}];
  advance: [Goal, Progress];
  // The reply's bytes are the file without its hidden cases, if it has others.
  readExercise: [{name: string; messages: string}, {exercise?: Exercise; error?: string}];
  writeExercise: [Settings & {draft: Draft}, object];
  record: [Settings & {draft: Draft}, {outputs: string[]; results: CaseResult[]}];
  // The bytes are an answer's file. `marks` gives the table of all that were marked, and its CSV as bytes.
  mark: [{exercise: string; name: string; messages: string}, {results: CaseResult[]}];
  marks: [{exercise: string; messages: string}, {table: string[][]}];
}

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Parcel<Json = unknown> {
  json: Json;
  bytes: Bytes;
}

// A worker gets the module first, and then requests.
export type ToWorker = {wasm: WebAssembly.Module} | Parcel;
export type FromWorker = {fault: string} | Parcel;
