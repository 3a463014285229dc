// Run, Step and Stop.
//
// Each run has a worker of its own, and Stop ends that worker. The page asks for one slice of the run at
// a time, so a program can never write faster than the page can take it.
import {Compiler, describeFault} from './compiler';
import {onClick, part} from './dom';
import type {Parcel, Progress} from './protocol';
import {Steps} from './steps';
import {KEPT_CHARACTERS, Terminal} from './terminal';
import type {Workspace} from './workspace';

type State = 'idle' | 'running' | 'paused' | 'asking';

class Run {
  readonly compiler = new Compiler();
  stepsWanted = 0;  // none while it runs freely
  input = '';
  inputEnds = false;
  isStale = false;  // the text has changed since it started
}

export class Runner {
  private run?: Run;
  private state: State = 'idle';
  private isLit = false;
  private readonly terminal = new Terminal();
  private readonly steps = new Steps();

  constructor(private readonly workspace: Workspace) {
    onClick('run', () => this.go(false));
    onClick('step', () => this.go(true));
    onClick('stop', () => this.stop());
    addEventListener('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey) || (event.key !== 'Enter' && event.key !== '.')) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === '.') this.stop();
      else this.go(event.shiftKey);
    }, {capture: true});

    this.terminal.onInput = (lines, ends): void => {
      if (!this.run) return;
      this.run.input += lines;
      this.run.inputEnds ||= ends;
      if (this.state === 'asking') void this.drive(this.run);
    };
    workspace.onChange((isNewProgram) => {
      this.light('running', 0);
      if (this.run) this.run.isStale = true;
      if (isNewProgram) this.reset();
      else if (this.state === 'paused') this.finish('Stopped, since the program was changed.');
    });
  }

  private go(byStatement: boolean): void {
    if (!this.run || this.run.isStale) {
      this.reset();
      this.run = new Run();
    }
    const {run, state} = this;
    run.stepsWanted = byStatement ? (state === 'asking' ? 1 : run.stepsWanted + 1) : 0;
    if (state !== 'running') void this.drive(run);
  }

  private stop(): void {
    if (this.run) this.finish('Stopped.');
  }

  private reset(): void {
    this.finish('');
    this.terminal.clear();
    this.steps.clear();
  }

  private finish(summary: string): void {
    this.run?.compiler.stop();
    this.run = undefined;
    this.light('running', 0);
    this.terminal.stopAsking();
    this.terminal.draw();
    this.enter('idle', summary);
  }

  private async drive(run: Run): Promise<void> {
    const isFresh = this.state === 'idle';
    this.enter('running', run.stepsWanted > 0 ? part('state').textContent : 'Running…');
    try {
      if (isFresh && !await this.compile(run)) return;
      while (await this.advance(run));
    } catch (fault) {
      if (run !== this.run) return;
      this.terminal.writeLine('error', describeFault(fault));
      this.finish('Stopped by a fault in whilec.');
    }
  }

  private async compile(run: Run): Promise<boolean> {
    const {settings, program} = this.workspace;
    const {json} = await run.compiler.ask('start', {...settings, outputLimit: KEPT_CHARACTERS}, program.text);
    if (json.compiled) return true;
    this.terminal.writeLine('remark', 'The program cannot run yet. Its errors are listed under the editor.');
    this.finish('Not run.');
    return false;
  }

  // Gives whether to go on at once.
  private async advance(run: Run): Promise<boolean> {
    const {input, inputEnds} = run;
    const byStatement = run.stepsWanted > 0;
    run.input = '';
    if (!byStatement) {
      this.steps.noteGap();
      this.light('running', 0);
    }
    const reply = await run.compiler.ask('advance', {byStatement, inputEnds}, input);
    this.show(reply, byStatement);

    const {pause, statement, status} = reply.json;
    const line = statement?.line ?? 0;
    if (pause === 'ended') {
      this.finish(status === 0 ? 'Finished.' : 'Stopped by a run-time error.');
      if (status !== 0 && !run.isStale) this.light('failed', line);
      return false;
    }
    const hasMoreInput = run.input !== '' || run.inputEnds;
    if (pause === 'slice' || (pause === 'input' && hasMoreInput)) return true;
    if (pause === 'statement' && --run.stepsWanted !== 0) {
      run.stepsWanted = Math.max(0, run.stepsWanted);
      return true;
    }
    if (!run.isStale) this.light('running', line);
    if (pause === 'input') {
      this.enter('asking', `Line ${line} is waiting for input.`);
      this.terminal.ask();
    } else {
      this.enter('paused', `Line ${line} is next.`);
      this.terminal.stopAsking();
      this.terminal.draw();
    }
    return false;
  }

  private show({json, bytes}: Parcel<Progress>, byStatement: boolean): void {
    this.terminal.write(bytes, json.outputWasCut);
    if (json.errors) this.terminal.writeLine('error', json.errors);
    if (byStatement || (json.pause !== 'slice' && !part('steps').hidden)) this.steps.show(json.variables, json.row);
  }

  // At most one line is lit, in one of the two ways.
  private light(kind: 'running' | 'failed', line: number): void {
    const {editor} = this.workspace;
    if (line === 0 && !this.isLit) return;
    this.isLit = line !== 0;
    editor.light('running', kind === 'running' ? line : 0);
    editor.light('failed', kind === 'failed' ? line : 0);
    editor.reveal(line);
  }

  private enter(state: State, summary: string): void {
    this.state = state;
    part('console').dataset.state = state;
    part('output').ariaBusy = String(state === 'running');
    part('state').textContent = summary;
    part('run-label').textContent = state === 'paused' ? 'Go on' : 'Run';
    // A disabled button would drop the keyboard's focus.
    part('stop').ariaDisabled = String(state === 'idle');
  }
}
