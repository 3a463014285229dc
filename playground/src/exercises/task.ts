// The pupil's side of an exercise: the task, the Check button, and the cases that fail.
import {Compiler, describeFault, Stopped} from '../compiler';
import {button, type Content, element, enable, onClick, part, verbatim} from '../dom';
import {markdown} from '../markdown';
import {fileNameOf} from '../program';
import type {CaseResult, Exercise, TestCase} from '../protocol';
import {withPlainPlace} from '../running/errors';
import type {Runner} from '../running/runner';
import {locale, phrase} from '../words';
import type {Workspace} from '../workspace';
import {readExercise} from './opening';

export class Task {
  private readonly compiler = new Compiler();
  private exercise?: Exercise;
  private file = '';  // which that was read from

  constructor(private readonly workspace: Workspace, private readonly runner: Runner) {
    onClick('check', () => this.check());
    workspace.on(['opened'], () => void this.show());
    workspace.on(['annotated'], () => {
      if (workspace.program.exercise !== this.file) void this.show();
    });
    workspace.on(['edited', 'locale'], () => {
      if (!this.exercise) return;
      this.compiler.stop();
      if (part('task').ariaBusy === 'true') this.report();
      part('results').classList.add('outdated');
    });
  }

  private async show(): Promise<void> {
    const {program} = this.workspace;
    this.compiler.stop();
    [this.exercise, this.file] = [undefined, program.exercise];
    part('task').hidden ||= !program.exercise;
    part('task').ariaBusy = 'true';
    enable('check', false);
    if (!program.exercise) return;
    await this.work(async () => {
      this.exercise = await readExercise(this.compiler, `${program.title}.md`, program.exercise);
      part('task-text').replaceChildren(markdown(this.exercise?.task ?? ''));
      part('task').hidden = !this.exercise;
      this.report();
    });
  }

  private async check(): Promise<void> {
    const {workspace: {program}, exercise} = this;
    this.report(element('p', 'remark', phrase('Checking…')));
    part('task').ariaBusy = 'true';
    enable('check', false);
    await this.work(async () => {
      const request = {exercise: program.exercise, name: fileNameOf(program), messages: locale()};
      const {json: {results}} = await this.compiler.ask('mark', request, program.text);
      this.compiler.stop();
      const counts = {passed: results.filter(({passed}) => passed).length, all: results.length};
      const summary = counts.passed === counts.all ?
          element('p', 'score passed', phrase('Well done: every case passes.')) :
          element('p', 'score', phrase('Cases that pass: {passed} of {all}', counts));
      this.report(summary, ...results.flatMap((result, index) => {
        const test = exercise?.cases[index];
        return test && !result.passed ? this.failure(index + 1, test, result) : [];
      }));
      summary.scrollIntoView({block: 'nearest'});
    });
  }

  private failure(number: number, {input, output}: TestCase, result: CaseResult): HTMLElement {
    const {program, editor} = this.workspace;
    const item = (label: Content, text: string): HTMLElement[] => {
      const value = text ? verbatim('dd', '', text.trimEnd()) : element('dd', 'remark', phrase('nothing'));
      return [element('dt', '', label), value];
    };
    return element(
        'section', 'failure', element('h3', '', phrase('Case {number}', {number})),
        element('p', 'reason', withPlainPlace(result.reason, fileNameOf(program), editor)),
        element('dl', '', ...item(phrase('Input'), input), ...item(phrase('Expected'), output),
                ...item(phrase('Printed'), result.output)),
        button('', phrase('Step through this case'), () => this.runner.stepThrough(input)));
  }

  private report(...content: Content[]): void {
    part('results').replaceChildren(...content);
    part('results').classList.remove('outdated');
    part('task').ariaBusy = 'false';
    enable('check', true);
  }

  private async work(task: () => Promise<void>): Promise<void> {
    await task().catch((fault: unknown) => {
      if (!(fault instanceof Stopped)) this.report(describeFault(fault));
    });
  }
}
