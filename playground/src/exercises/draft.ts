// An exercise that a teacher is writing. It is kept with its solution, which is the open program.
import type {Compiler} from '../compiler';
import {attempt} from '../preferences';
import type {Draft, TestCase} from '../protocol';
import type {Workspace} from '../workspace';

export const NEW_CASE: TestCase = {input: '', output: '', exact: false, hidden: false};

// Whatever is missing from what was stored, or is of the wrong type, is as in `blank`.
function conformed<Fields extends object>(blank: Fields, stored: unknown): Fields {
  const given = Object(stored) as Record<string, unknown>;
  const fitting = Object.entries(blank).filter(([name, value]) => typeof given[name] === typeof value);
  return {...blank, ...Object.fromEntries(fitting.map(([name]) => [name, given[name]]))};
}

export function draftOf({program}: Workspace): Draft {
  const stored = attempt(() => JSON.parse(program.draft) as {cases?: unknown} | null);
  const cases = Array.isArray(stored?.cases) ? stored.cases : [NEW_CASE];
  return {...conformed({task: '', starter: ''}, stored), cases: cases.map((each) => conformed(NEW_CASE, each))};
}

// The exercise's Markdown file, with its hidden cases.
export async function fileOfDraft(workspace: Workspace, compiler: Compiler): Promise<string> {
  const {bytes} = await compiler.ask('writeExercise', {...workspace.settings, draft: draftOf(workspace)});
  return new TextDecoder().decode(bytes);
}
