// The menu of examples, which are in the reader's language.
import examples, {type Example} from 'bundled:examples';

import {button, element, part, verbatim} from '../dom';
import {BLANK, isLanguage, LANGUAGES, type Program} from '../program';
import type {Language} from '../protocol';
import type {Runner} from '../running/runner';
import {live, locale} from '../words';
import type {Workspace} from '../workspace';

// Pseudo is taught in Italian schools.
const FIRST_LANGUAGE: Record<string, Language> = {it: 'pseudo'};

function examplesOf(language: Language): Example[] {
  return examples.filter(({file}) => file.endsWith(LANGUAGES[language].extension));
}

function programOf(example: Example | undefined, language: Language): Program {
  return {...BLANK, ...example?.versions[locale()], language};
}

export function firstExample(language = FIRST_LANGUAGE[locale()] ?? 'while'): Program {
  return programOf(examplesOf(language)[0], language);
}

export function setUpExamples(workspace: Workspace, runner: Runner): void {
  for (const [language, {name}] of Object.entries(LANGUAGES)) {
    if (!isLanguage(language)) continue;
    const items = examplesOf(language).map((example) => {
      const title = live(() => programOf(example, language).title);
      return button('', title, () => workspace.glance(programOf(example, language)));
    });
    part('examples').append(element('section', '', verbatim('h3', '', name), ...items));
  }

  const untouched = (): Example | undefined => workspace.tab.key ? undefined : examples.find(({versions}) => {
    return Object.values(versions).some(({text}) => text === workspace.program.text);
  });
  // An example makes no sense in another language, so one of that language takes its place.
  part('language').addEventListener('change', () => {
    if (untouched()) workspace.glance(firstExample(workspace.program.language));
  });
  workspace.on(['locale'], () => {
    const example = untouched();
    if (example && !runner.hasRun) workspace.glance(programOf(example, workspace.program.language));
  });
}
