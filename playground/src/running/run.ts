// One run of a program, in a worker of its own, and the way from where it is to where it should be.
//
// The page asks for one slice of the run at a time, so a program can never write faster than the page can
// take it. A run depends on nothing but its input, so it goes back by starting again and pausing sooner.
import {Compiler} from '../compiler';
import type {Parcel, Progress, Settings} from '../protocol';

// Earlier output is dropped, so that a flood cannot fill the memory.
export const KEPT_CHARACTERS = 200_000;
// Input is handed over as it is read, line by line unless there is very much of it.
const MOST_PORTIONS = 100;

export interface Slice extends Parcel<Progress> {
  input: string;  // what it was given
}

export class Run {
  // Where it is to pause. Progress says what a position is.
  until = Infinity;
  progress?: Progress;
  private readonly compiler = new Compiler();
  private lines: string[] = [];
  private linesTaken = 0;
  private inputEnds = false;
  private isLoaded = false;
  private isPausing = false;

  constructor(readonly settings: Settings, private readonly text: string) {}

  get position(): number {
    return this.progress?.position ?? 0;
  }

  get mustStartAgain(): boolean {
    return !this.isLoaded || this.until < this.position;
  }

  get unreadInput(): string[] {
    return this.lines.slice(this.linesTaken);
  }

  // Why it can go no further for now, if it cannot.
  get halt(): Exclude<Progress['pause'], 'slice'> | undefined {
    if (this.mustStartAgain) return undefined;
    const pause = this.progress?.pause;
    if (pause === 'ended') return pause;
    if (pause === 'input') return this.linesTaken < this.lines.length || this.inputEnds ? undefined : pause;
    return this.position === this.until ? 'statement' : undefined;
  }

  // Steps that are asked for faster than they are taken add up, but not past a wait for input.
  step(count: 1 | -1): void {
    const from = this.until === Infinity || this.halt || !this.isLoaded && this.progress ? this.position : this.until;
    this.until = Math.max(1, from + count);
  }

  // At the end of the slice that is under way.
  pause(): void {
    this.isPausing = true;
  }

  type(lines: string, ends: boolean): void {
    this.lines = this.lines.concat(lines.match(/[^\n]*\n|[^\n]+/g) ?? []);
    this.inputEnds ||= ends;
  }

  // Gives whether the program has no errors.
  async start(): Promise<boolean> {
    const {json} = await this.compiler.ask('start', {...this.settings, outputLimit: KEPT_CHARACTERS}, this.text);
    [this.isLoaded, this.progress, this.linesTaken] = [json.compiled, undefined, 0];
    return json.compiled;
  }

  async advance(breakpoints: number[]): Promise<Slice> {
    const isHungry = this.progress?.pause === 'input';
    const count = isHungry ? Math.ceil((this.lines.length - this.linesTaken) / MOST_PORTIONS) : 0;
    const input = this.lines.slice(this.linesTaken, this.linesTaken += count).join('');
    const isFree = this.until === Infinity;
    const inputEnds = isHungry && count === 0 && this.inputEnds;
    const goal = {inputEnds, ...isFree ? {breakpoints} : {until: this.until}};
    const reply = await this.compiler.ask('advance', goal, input);
    this.progress = reply.json;
    const {pause, position} = reply.json;
    if (this.isPausing || (isFree && pause === 'statement')) this.until = position + (pause === 'input' ? 1 : 0);
    if (this.halt === 'input' && this.until !== Infinity) this.until = position + 1;
    this.isPausing = false;
    return {...reply, input};
  }

  // Frees the worker, whatever it is doing. The run can still go back.
  stop(): void {
    this.compiler.stop();
    this.isLoaded = false;
  }
}
