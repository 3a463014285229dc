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
  const examples: {file: string; text: string}[];
  export default examples;
}

// The scripts of src/report/page, which `--emit html` uses too.
declare module 'bundled:explorer' {
  export function setUpExplorer(): (data: unknown) => void;
  export function setUpTheme(): void;
  export function select(line: number): void;
  export function describeLine(data: unknown, line: number): string;
  export function element<Tag extends keyof HTMLElementTagNameMap>(
      tag: Tag, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag];
}
