// Runs the open program, and shows how far it has come.
import {describeFault, Stopped} from '../compiler';
import {type Content, find} from '../dom';
import {linesWithBreakpoints} from '../editing/breakpoints';
import type {Statement} from '../protocol';
import {phrase, say} from '../words';
import type {Workspace} from '../workspace';
import {setUpControls, showControls, showStatus, type State} from './controls';
import {withPlainPlace} from './errors';
import {Run} from './run';
import {Steps} from './steps';
import {Terminal} from './terminal';

const SLOWEST_MILLISECONDS = 2000;

export class Runner {
  onLight: (statement: Statement | null) => void = () => undefined;
  private run?: Run;
  private state: State = 'idle';
  private isStale = false;  // the text has changed since the run started
  private isPlaying = false;
  private playTimer?: number;
  private isLit = false;
  private readonly terminal = new Terminal();
  private readonly steps: Steps;

  constructor(private readonly workspace: Workspace) {
    this.steps = new Steps((line) => workspace.editor.nameOfLine(line));
    setUpControls({
      run: () => this.steer(this.current(), (run) => run.until = Infinity),
      step: () => this.steer(this.current(), (run) => this.step(run)),
      back: () => this.steer(this.run, (run) => run.step(-1)),
      play: () => this.togglePlay(),
      stop: () => this.finish(phrase('Stopped.')),
      again: () => this.stepThrough(),
    });
    this.terminal.onInput = (lines, ends): void => {
      this.run?.type(lines, ends);
      if (this.run && this.state === 'asking') void this.drive(this.run);
    };
    workspace.on(['opened'], () => this.reset());
    workspace.on(['edited'], () => this.noteEdit());
  }

  get hasRun(): boolean {
    return this.run !== undefined;
  }

  // Starts at the first statement, perhaps with all of the input.
  stepThrough(input?: string): void {
    this.reset();
    this.steer(this.current(), (run) => {
      if (input !== undefined) run.type(input, true);
      run.step(1);
    });
  }

  // The run that is under way, or else a new one.
  private current(): Run {
    if (this.run && !this.isStale && this.state !== 'idle' && this.state !== 'stepped-out') return this.run;
    this.reset();
    return this.run = new Run(this.workspace.settings, this.workspace.program.text);
  }

  private steer(run: Run | undefined, aim: (run: Run) => void, isPlaying = false): void {
    if (!run) return;
    clearTimeout(this.playTimer);
    this.isPlaying = isPlaying;
    aim(run);
    if (this.state === 'running') this.enter('running');
    else void this.drive(run);
  }

  private step(run: Run): void {
    if (this.state === 'running' && run.until === Infinity) run.pause();
    else run.step(1);
  }

  private togglePlay(): void {
    if (this.isPlaying) this.steer(this.run, () => undefined);
    else this.steer(this.current(), (run) => this.step(run), true);
  }

  // A long computation may go on, but nobody is asked for input by a text that is no longer there.
  private noteEdit(): void {
    if (!this.run || this.isStale) return;
    this.isStale = true;
    this.light(null);
    if (this.state === 'running' && this.run.until === Infinity) {
      showStatus(phrase('Still running the program as it was before your change…'));
    } else if (this.state === 'idle' || this.state === 'stepped-out') {
      this.enter('idle');
    } else {
      this.finish(phrase('Stopped, since the program was changed.'));
    }
  }

  private reset(): void {
    this.run?.stop();
    [this.run, this.isStale] = [undefined, false];
    this.terminal.clear();
    this.steps.hide();
    this.finish('');
  }

  private finish(status: Content, state: State = 'idle'): void {
    this.run?.stop();
    clearTimeout(this.playTimer);
    this.isPlaying = false;
    this.light(null);
    this.draw();
    this.terminal.stopAsking();
    this.enter(state, status);
  }

  private async drive(run: Run): Promise<void> {
    this.enter('running', run.until === Infinity ? phrase('Running…') : undefined);
    if (run.until === Infinity) this.light(null);
    try {
      while (!run.halt) {
        if (!run.mustStartAgain) await this.advance(run);
        else if (!await this.start(run)) return;
      }
      this.showHalt(run);
    } catch (fault) {
      if (fault instanceof Stopped) return;
      this.terminal.writeLine('error', describeFault(fault));
      this.finish(phrase('Stopped by a fault in whilec.'));
    }
  }

  private async start(run: Run): Promise<boolean> {
    const isSound = await run.start();
    this.terminal.clear();
    this.steps.clear();
    if (isSound) return true;
    this.terminal.writeLine('remark', say('The program cannot run yet. Its errors are listed under the editor.'));
    this.finish(phrase('Not run.'));
    return false;
  }

  private async advance(run: Run): Promise<void> {
    const {json, bytes, input} = await run.advance(this.isStale ? [] : this.breakpoints());
    this.terminal.echo(input);
    this.terminal.write(bytes, json.outputWasCut);
    const error = withPlainPlace(json.errors, run.settings.name, this.workspace.editor);
    if (error) this.terminal.writeLine('error', error);
    this.steps.note(json);
  }

  private showHalt(run: Run): void {
    const {statement = null, status = 0} = run.progress ?? {};
    const isStepping = run.until !== Infinity;
    if (isStepping) this.steps.show();
    if (run.halt === 'ended') {
      const ending = status !== 0 ? phrase('Stopped by a run-time error.') :
                     this.isStale ? phrase('Finished, as the program was before your change.') : phrase('Finished.');
      this.finish(ending, isStepping ? 'stepped-out' : 'idle');
      if (status !== 0 && !this.isStale) this.light(statement, 'failed');
    } else if (this.isStale) {
      this.finish(phrase('Stopped, since the program was changed.'));
    } else {
      this.showPause(run, statement);
    }
  }

  private showPause(run: Run, statement: Statement | null): void {
    const line = this.workspace.editor.nameOfLine(statement?.line ?? 1);
    this.light(statement);
    this.draw();
    if (run.halt === 'input') {
      this.enter('asking', phrase('Line {line} is waiting for input.', {line}));
      this.terminal.ask();
      return;
    }
    this.terminal.stopAsking();
    this.isPlaying &&= !this.breakpoints().includes(statement?.line ?? 0);
    this.enter('paused', phrase('Line {line} is next.', {line}));
    if (!this.isPlaying) return;
    const delay = SLOWEST_MILLISECONDS / 2 ** find('speed', HTMLInputElement).valueAsNumber;
    this.playTimer = window.setTimeout(() => this.steer(run, () => run.step(1), true), delay);
  }

  private breakpoints(): number[] {
    return linesWithBreakpoints(this.workspace.editor.view.state);
  }

  private draw(): void {
    this.terminal.showUnread(this.run?.unreadInput ?? []);
    this.terminal.draw();
    this.steps.draw();
  }

  // At most one line is lit, in one of the two ways.
  private light(statement: Statement | null, kind: 'running' | 'failed' = 'running'): void {
    if (!statement && !this.isLit) return;
    const {editor} = this.workspace;
    const line = statement?.line ?? 0;
    this.isLit = statement !== null;
    editor.light('running', kind === 'running' ? line : 0);
    editor.light('failed', kind === 'failed' ? line : 0);
    editor.reveal(line);
    this.onLight(statement);
  }

  private enter(state: State, status?: Content): void {
    const {run, isStale, isPlaying} = this;
    const place = state === 'running' ? run?.until : run?.position;
    this.state = state;
    showControls(state, {canGoBack: !isStale && place !== undefined && place > 1 && place < Infinity, isPlaying});
    if (status !== undefined) showStatus(status);
  }
}
