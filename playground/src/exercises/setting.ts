// The teacher's dialog for setting an exercise.
import {type Compiler, withCompiler} from '../compiler';
import {button, type Content, element, find, onClick, part} from '../dom';
import {download} from '../keeping/downloads';
import {share} from '../keeping/sharing';
import {stemOf} from '../program';
import type {CaseResult, Draft, TestCase} from '../protocol';
import {phrase} from '../words';
import type {Workspace} from '../workspace';
import {draftOf, fileOfDraft, NEW_CASE} from './draft';

const TEXTS = ['task', 'starter'] as const;
const dialog = find('setting', HTMLDialogElement);

function tell(...content: Content[]): void {
  part('setting-status').replaceChildren(...content);
}

export class ExerciseSetter {
  private draft: Draft = {task: '', starter: '', cases: []};

  constructor(private readonly workspace: Workspace) {
    onClick('set-exercise', () => this.open());
    for (const field of TEXTS) {
      const area = find(`setting-${field}`, HTMLTextAreaElement);
      area.addEventListener('input', () => this.change(() => this.draft[field] = area.value));
    }
    onClick('add-case', () => {
      this.change(() => this.draft.cases.push({...NEW_CASE}));
      this.listCases();
      part('cases').querySelector<HTMLElement>('li:last-child textarea')?.focus();
    });
    onClick('record', () => this.work((compiler) => this.record(compiler)));
    onClick('save-exercise', () => this.work(async (compiler) => {
      const file = await this.provenFile(compiler);
      if (file) download(`${stemOf(workspace.program.title)}.md`, file);
    }));
    onClick('share-exercise', () => this.work(async (compiler) => {
      const exercise = await this.provenFile(compiler);
      if (!exercise) return;
      if (this.draft.cases.every(({hidden}) => hidden)) tell(phrase('Pupils need a case that is not hidden.'));
      else await share({...workspace.program, text: this.draft.starter, exercise});
    }));
    workspace.on(['opened'], () => dialog.close());
  }

  private open(): void {
    this.draft = draftOf(this.workspace);
    for (const field of TEXTS) find(`setting-${field}`, HTMLTextAreaElement).value = this.draft[field];
    this.listCases();
    tell();
    dialog.showModal();
  }

  private change(alter: () => unknown): void {
    alter();
    this.workspace.keep({draft: JSON.stringify(this.draft)}, 'annotated');
  }

  private listCases(results: CaseResult[] = []): void {
    part('cases').replaceChildren(...this.draft.cases.map((test, index) => this.caseItem(test, results[index])));
  }

  private caseItem(test: TestCase, result?: CaseResult): HTMLElement {
    const area = (field: 'input' | 'output', label: Content): HTMLElement => {
      const made = Object.assign(element('textarea', ''), {name: field, value: test[field], spellcheck: false});
      made.addEventListener('input', () => this.change(() => test[field] = made.value));
      return element('label', 'field', label, made);
    };
    const box = (field: 'exact' | 'hidden', label: Content): HTMLElement => {
      const made = Object.assign(element('input', ''), {name: field, type: 'checkbox', checked: test[field]});
      made.addEventListener('change', () => this.change(() => test[field] = made.checked));
      return element('label', '', made, label);
    };
    const remover = button('', phrase('Delete'), () => {
      this.change(() => this.draft.cases = this.draft.cases.filter((other) => other !== test));
      this.listCases();
      part('add-case').focus();
    });
    return element('li', '', area('input', phrase('Input')), area('output', phrase('Expected')),
                   element('div', 'marks', box('exact', phrase('exact')), box('hidden', phrase('hidden')), remover),
                   result?.passed === false ? element('p', 'reason', result.reason) : '');
  }

  private async record(compiler: Compiler): Promise<void> {
    const {settings, program} = this.workspace;
    const {json: {outputs, results}} = await compiler.ask('record', {...settings, draft: this.draft}, program.text);
    this.change(() => this.draft.cases.forEach((test, index) => test.output = outputs[index] ?? test.output));
    if (!this.isPassed(results)) return;
    tell(phrase('Recorded. Prompts are left out, since pupils may word theirs as they like.'));
  }

  // Nothing is handed out that the solution itself does not pass.
  private async provenFile(compiler: Compiler): Promise<string | undefined> {
    if (!this.draft.cases.some(({output}) => output.trim())) {
      tell(phrase('Add a case, and record the outputs first.'));
      return undefined;
    }
    const {settings: {name, messages}, program} = this.workspace;
    const exercise = await fileOfDraft(this.workspace, compiler);
    const {json: {results}} = await compiler.ask('mark', {exercise, name, messages}, program.text);
    return this.isPassed(results) ? exercise : undefined;
  }

  private isPassed(results: CaseResult[]): boolean {
    const isPassed = results.every(({passed}) => passed);
    this.listCases(results);
    tell(...isPassed ? [] : [phrase('Your solution, the open program, does not pass every case.')]);
    return isPassed;
  }

  // The form rests meanwhile, so that the results are those of the cases that it shows.
  private async work(task: (compiler: Compiler) => Promise<void>): Promise<void> {
    if (dialog.ariaBusy === 'true') return;
    [dialog.ariaBusy, part('setting-form').inert] = ['true', true];
    tell(phrase('Checking…'));
    await withCompiler(task, tell, dialog);
    [dialog.ariaBusy, part('setting-form').inert] = ['false', false];
  }
}
