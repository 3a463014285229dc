// The teacher's dialog for marking a class. Its table and its CSV are those of `whilec mark`.
import {type Compiler, oneAtATime, withCompiler} from '../compiler';
import {type Content, element, enable, find, onClick, part, verbatim} from '../dom';
import {download} from '../keeping/downloads';
import {decode, isExercise} from '../keeping/files';
import {bytesOf, onFiles} from '../keeping/picking';
import {LONGEST_TEXT, stemOf, titleOf} from '../program';
import type {Bytes} from '../protocol';
import {locale, phrase} from '../words';
import type {Workspace} from '../workspace';
import {fileOfDraft} from './draft';
import {readExercise} from './opening';

const dialog = find('marking', HTMLDialogElement);

function tell(...content: Content[]): void {
  part('marking-status').replaceChildren(...content);
}

export class ClassMarker {
  private exerciseFile?: File;  // otherwise that of the open program
  private readonly answers = new Map<string, File>();
  private csv?: {name: string; bytes: Bytes};
  private readonly mark = oneAtATime(async () => {
    dialog.ariaBusy = 'true';
    await withCompiler((compiler) => this.markAll(compiler), tell, dialog);
    dialog.ariaBusy = 'false';
  });

  constructor(private readonly workspace: Workspace) {
    onClick('mark-class', () => {
      this.exerciseFile = undefined;
      this.answers.clear();
      dialog.showModal();
      this.mark();
    });
    onFiles({picker: 'answer-picker', buttons: ['add-answers'], dropZone: dialog}, (files) => {
      this.exerciseFile = files.find(isExercise) ?? this.exerciseFile;
      for (const file of files.filter((each) => !isExercise(each))) this.answers.set(file.name, file);
      this.mark();
    });
    onClick('download-csv', () => this.csv && download(this.csv.name, this.csv.bytes));
  }

  private async exerciseText(compiler: Compiler): Promise<string | undefined> {
    const {program} = this.workspace;
    if (this.exerciseFile) return (await decode(compiler, this.exerciseFile, tell))?.text;
    return program.draft ? fileOfDraft(this.workspace, compiler) : program.exercise;
  }

  private async markAll(compiler: Compiler): Promise<void> {
    const name = this.exerciseFile?.name ?? `${stemOf(this.workspace.program.title)}.md`;
    this.show([]);
    part('marked-exercise').replaceChildren();
    tell(phrase('Add the exercise\'s file too. Its name ends in “.md”.'));
    const text = await this.exerciseText(compiler);
    const exercise = text && await readExercise(compiler, name, text, tell);
    if (!text || !exercise) return;
    const facts = {title: exercise.title || name, count: exercise.cases.length};
    part('marked-exercise').replaceChildren(phrase('Exercise: {title}. Cases: {count}.', facts));

    const unread = [];
    for (const file of [...this.answers.values()].sort((first, second) => first.name < second.name ? -1 : 1)) {
      tell(phrase('Marking {file}…', {file: file.name}));
      const bytes = await bytesOf(file);
      if (!bytes || bytes.length > LONGEST_TEXT) unread.push(file.name);
      else await compiler.ask('mark', {exercise: text, name: file.name.toWellFormed(), messages: locale()}, bytes);
    }
    const {json: {table}, bytes} = await compiler.ask('marks', {exercise: text, messages: locale()});
    this.show(table, {name: `${titleOf(name)}.csv`, bytes});
    tell(unread.length > 0 ? phrase('Not marked, since too long or unreadable: {files}', {files: unread.join()}) : '');
  }

  private show([headings = [], ...rows]: string[][], csv?: ClassMarker['csv']): void {
    const isPassed = ([, score = '']: string[]): boolean => /^(\d+)\D+\1$/.test(score);
    this.csv = csv;
    enable('download-csv', rows.length > 0);
    part('marks').hidden = rows.length === 0;
    part('marks').replaceChildren(
        element('thead', '', element('tr', '', ...headings.map((cell) => element('th', '', cell)))),
        verbatim('tbody', '', ...rows.map((row) => {
          return element('tr', isPassed(row) ? 'passed' : 'failed', ...row.map((cell) => element('td', '', cell)));
        })));
  }
}
