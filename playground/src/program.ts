// A program as the page keeps, shares and saves it.
import type {Choices, Language} from './protocol';

export interface Program extends Choices {
  title: string;  // the file's name, without its extension
  text: string;
  exercise: string;  // the file of the exercise that it answers, if any
  draft: string;  // the exercise that is being set with it for a solution, if any, in JSON
}

export const LANGUAGES: Record<Language, {name: string; extension: string; numbersItsLines?: true}> = {
  while: {name: 'While', extension: '.while'},
  basic: {name: 'BASIC-lite', extension: '.bas', numbersItsLines: true},
  pseudo: {name: 'Pseudo', extension: '.pseudo'},
};

export const BLANK: Program = {
  title: 'program', text: '', language: 'while', dialect: '2019', with: '', basicIf: 'skip', exercise: '', draft: '',
};

// Each choice, with the language that has it and the command's option for it.
export const OPTIONS = [
  {choice: 'dialect', language: 'while', flag: '--dialect'},
  {choice: 'with', language: 'while', flag: '--with'},
  {choice: 'basicIf', language: 'basic', flag: '--basic-if'},
] as const;

export const LONGEST_TEXT = 4_000_000;
const LONGEST_TITLE = 60;

export function isLanguage(name: unknown): name is Language {
  return typeof name === 'string' && Object.hasOwn(LANGUAGES, name);
}

export function choicesOf({language, dialect, with: extensions, basicIf}: Choices): Choices {
  return {language, dialect, with: extensions, basicIf};
}

// The options that the command needs to treat the program as the page does.
export function optionsOf(choices: Choices): string[] {
  return OPTIONS.filter(({choice, language}) => language === choices.language && choices[choice] !== BLANK[choice])
      .flatMap(({choice, flag}) => [flag, choices[choice]]);
}

// The title may end in a language's extension, as when Notepad has put ".txt" after that.
export function stemOf(title: string): string {
  const ending = Object.values(LANGUAGES).find(({extension}) => title.toLowerCase().endsWith(extension));
  return title.slice(0, title.length - (ending?.extension.length ?? 0)) || BLANK.title;
}

export function fileNameOf({title, language}: Program): string {
  return stemOf(title) + LANGUAGES[language].extension;
}

export function titleOf(fileName: string): string {
  return stemOf(fileName.replace(/\.[^.]*$/, '')).slice(0, LONGEST_TITLE).toWellFormed();
}

export function isSameProgram(first: Program, second: Program): boolean {
  return (Object.keys(BLANK) as (keyof Program)[]).every((field) => first[field] === second[field]);
}

// Reads what a link, a backup or the browser's storage holds. Throws if that is no program.
export function readProgram(json: unknown): Program {
  const {title, text, language, dialect, basicIf, ...optional} = json as Record<string, unknown>;
  if (typeof title !== 'string' || typeof text !== 'string' || typeof dialect !== 'string' ||
      !isLanguage(language) || (basicIf !== 'skip' && basicIf !== 'else')) {
    throw new TypeError('not a program');
  }
  const later = (field: unknown): string => typeof field === 'string' ? field.toWellFormed() : '';
  return {
    title: title.slice(0, LONGEST_TITLE).toWellFormed(), text: text.replace(/\r\n?/g, '\n'), language, dialect, basicIf,
    // The first release had none of these.
    with: later(optional.with), exercise: later(optional.exercise), draft: later(optional.draft),
  };
}
