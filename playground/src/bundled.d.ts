// Modules that bundle.ts makes up.

declare module 'bundled:worker' {
  const script: string;
  export default script;
}

// Compressed with gzip, in base 64.
declare module 'bundled:wasm' {
  const packed: string;
  export default packed;
}

declare module 'bundled:examples' {
  export interface Example {
    file: string;
    versions: Record<string, {title: string; text: string}>;  // by locale
  }
  const examples: Example[];
  export default examples;
}

declare module 'bundled:exercises' {
  import type {Example} from 'bundled:examples';
  const exercises: Example[];
  export default exercises;
}

// The page's own texts, by locale.
declare module 'bundled:catalogues' {
  const catalogues: Record<string, [english: string, translation: string][]>;
  export default catalogues;
}

// The scripts of src/report/page, which `--emit html` uses too.
declare module 'bundled:explorer' {
  export function setUpExplorer(): (data: unknown) => (() => void)[];
  export function say(english: string, values?: Record<string, string | number>): string;
  export function setTranslations(translations: Map<string, string>): void;
  export function setUpTheme(): void;
  export function select(line: number): void;
  export function describeLine(data: unknown, line: number): string;
  export function setLineNames(name: (line: number) => string): void;
  export function element<Tag extends keyof HTMLElementTagNameMap>(
      tag: Tag, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag];
}
