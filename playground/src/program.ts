// A program as the page keeps, shares and saves it.
import type {Language} from './protocol';

export interface Program {
  title: string;  // the file's name, without its extension
  text: string;
  language: Language;
  dialect: string;
  basicIf: string;
}

export const LANGUAGES: Record<Language, {name: string; extension: string}> = {
  while: {name: 'While', extension: '.while'},
  basic: {name: 'BASIC-lite', extension: '.bas'},
  pseudo: {name: 'Pseudo', extension: '.pseudo'},
};

export const LONGEST_TEXT = 4_000_000;
const LONGEST_TITLE = 60;

export function isLanguage(name: unknown): name is Language {
  return typeof name === 'string' && Object.hasOwn(LANGUAGES, name);
}

export function fileNameOf({title, language}: Program): string {
  return (title || 'program') + LANGUAGES[language].extension;
}

export function titleOf(fileName: string): string {
  return fileName.replace(/\.[^.]*$/, '').slice(0, LONGEST_TITLE);
}

// Reads what a link or the browser's storage holds. Throws if that is no program.
export function parseProgram(json: string): Program {
  const {title, text, language, dialect, basicIf} = JSON.parse(json) as Record<string, unknown>;
  if (typeof title !== 'string' || typeof text !== 'string' || typeof dialect !== 'string' ||
      !isLanguage(language) || (basicIf !== 'skip' && basicIf !== 'else')) {
    throw new TypeError('not a program');
  }
  return {title: title.toWellFormed().slice(0, LONGEST_TITLE), text, language, dialect, basicIf};
}
