// The page's own words, in the reader's language. They come from po/, like the compiler's.
//
// tools/translations finds the English in the HTML, and in the calls of `say` and `phrase`. `say` gives a
// string, and `phrase` a node of text that follows the language for as long as it is in the page.
import catalogues from 'bundled:catalogues';
import {say, setTranslations} from 'bundled:explorer';

import {preference} from './preferences';

export {say};

export const LOCALES = ['en', ...Object.keys(catalogues)];
const TRANSLATED_ATTRIBUTES = ['title', 'placeholder', 'aria-label'];

// How to write each text and attribute that has words in it.
const writers = new WeakMap<Node, () => string>();

export function live(write: () => string): Text {
  const node = new Text(write());
  writers.set(node, write);
  return node;
}

export function phrase(english: string, values?: Record<string, string | number>): Text {
  return live(() => say(english, values));
}

export function locale(): string {
  return document.documentElement.lang;
}

export function speak(code: string): void {
  document.documentElement.lang = code;
  setTranslations(new Map(catalogues[code]));
  for (const parent of document.body.querySelectorAll('*')) {
    for (const node of [...parent.attributes, ...parent.childNodes]) {
      const write = writers.get(node);
      if (write) node.nodeValue = write();
    }
  }
}

// To be called while the page holds only its own HTML.
export function setUpWords(): void {
  for (const parent of document.body.querySelectorAll<HTMLElement>(':not(script)')) {
    const texts = parent.translate ? [...parent.childNodes].filter((node) => node instanceof Text) : [];
    for (const node of [...texts, ...TRANSLATED_ATTRIBUTES.flatMap((name) => parent.getAttributeNode(name) ?? [])]) {
      const english = (node.nodeValue ?? '').replace(/\s+/g, ' ');
      if (english.trim()) writers.set(node, () => english.replace(/\S.*\S/, (words) => say(words)));
    }
  }
  const wanted = [preference('locale'), ...navigator.languages.map((tag) => tag.replace(/-.*/, ''))];
  speak(wanted.find((code) => code && LOCALES.includes(code)) ?? 'en');
}
