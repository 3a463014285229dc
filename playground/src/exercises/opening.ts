// An exercise opens as a program that has a task. The menu has those that come with whilec.
import exercises from 'bundled:exercises';

import {type Compiler, withCompiler} from '../compiler';
import {button, notify, part} from '../dom';
import {BLANK, type Program, titleOf} from '../program';
import type {Exercise} from '../protocol';
import {live, locale} from '../words';
import type {Workspace} from '../workspace';

// If the text is no exercise, it says why, and gives nothing.
export async function readExercise(
    compiler: Compiler, name: string, text: string, tell = notify): Promise<Exercise | undefined> {
  const {json: {exercise, error}} = await compiler.ask('readExercise', {name, messages: locale()}, text);
  if (error) tell(error);
  return exercise;
}

// What a pupil starts from. An exercise that names no language leaves the choice as it is.
export async function programFor(
    workspace: Workspace, compiler: Compiler, name: string, text: string): Promise<Program | undefined> {
  const exercise = await readExercise(compiler, name, text);
  const choices = exercise?.choices ?? {language: workspace.program.language};
  return exercise && {...BLANK, ...choices, title: titleOf(name), text: exercise.starter, exercise: text};
}

export function setUpShippedExercises(workspace: Workspace): void {
  part('exercises').append(...exercises.map(({file, versions}) => {
    return button('', live(() => versions[locale()]?.title ?? file), () => withCompiler(async (compiler) => {
      const program = await programFor(workspace, compiler, file, versions[locale()]?.text ?? '');
      if (program) workspace.glance({...program, title: versions[locale()]?.title ?? program.title});
    }));
  }));
  workspace.on(['locale'], () => {
    const open = exercises.find(({versions}) => {
      return Object.values(versions).some(({text}) => text === workspace.program.exercise);
    });
    if (open) workspace.keep({exercise: open.versions[locale()]?.text ?? ''}, 'annotated');
  });
}
