// One run of a program on a terminal: its output, and the lines that are typed for it.
import {Worker} from 'node:worker_threads';

import type {Settings} from '../../../playground/src/protocol';

export interface Job {
  settings: Omit<Settings, 'target' | 'level'>;
  text: string;
}

export interface Input {
  line: string;
  ends: boolean;
}

export interface Report {
  output?: string;
  errors?: string;
  wantsInput?: boolean;
  ending?: string;
}

const ESCAPE = '\x1b';
const INTERRUPT = '\x03';
const END_OF_INPUT = '\x04';
const BACKSPACES = ['\x7f', '\b'];
const SAVE_CURSOR = `${ESCAPE}7`;
const ERASE_FROM_SAVED_CURSOR = `${ESCAPE}8${ESCAPE}[J`;
const RED = 31;
const FAINT = 2;

export class Run {
  private readonly worker: Worker;
  private state: 'running' | 'asking' | 'ended' = 'running';
  private typedAhead = '';
  private line: string[] = [];
  private isAtLineStart = true;

  constructor(script: string, job: Job, private readonly draw: (text: string) => void) {
    this.worker = new Worker(script, {workerData: job});
    this.worker.on('message', (report: Report) => this.show(report));
    this.worker.on('error', ({message}) => {
      this.show({errors: `This is a fault in whilec, not in your program: ${message}\n`, ending: 'Stopped.'});
    });
  }

  // Keys wait until the program asks for them, so that they never mix with its output.
  type(keys: string): void {
    if (keys.includes(INTERRUPT)) this.show({ending: 'Stopped.'});
    // Arrows and their like come as escape sequences.
    if (!keys.startsWith(ESCAPE)) this.typedAhead += keys.replaceAll('\r\n', '\r');
    this.editLine();
  }

  stop(): void {
    this.state = 'ended';
    void this.worker.terminate();
  }

  private editLine(): void {
    for (const key of this.typedAhead) {
      if (this.state !== 'asking') return;
      this.typedAhead = this.typedAhead.slice(key.length);
      if (key === '\r' || key === '\n' || key === END_OF_INPUT) {
        this.write('\n');
        const ends = key === END_OF_INPUT;
        this.worker.postMessage({line: this.line.splice(0).join('') + (ends ? '' : '\n'), ends} satisfies Input);
        this.state = 'running';
      } else if (BACKSPACES.includes(key)) {
        this.line.pop();
        this.write(ERASE_FROM_SAVED_CURSOR + this.line.join(''));
      } else if (key >= ' ' || key === '\t') {
        this.line.push(key);
        this.write(key);
      }
    }
  }

  private show({output = '', errors, wantsInput, ending}: Report): void {
    if (this.state === 'ended') return;
    this.write(output);
    if (errors) this.writeLines(RED, errors);
    if (ending) {
      this.writeLines(FAINT, `${ending}\n`);
      this.stop();
    } else if (wantsInput) {
      this.state = 'asking';
      this.draw(SAVE_CURSOR);
      this.editLine();
    }
  }

  private writeLines(style: number, lines: string): void {
    if (!this.isAtLineStart) this.write('\n');
    this.draw(`${ESCAPE}[${style}m`);
    this.write(lines);
    this.draw(`${ESCAPE}[0m`);
  }

  private write(text: string): void {
    if (text === '') return;
    this.isAtLineStart = text.endsWith('\n');
    this.draw(text.replaceAll('\n', '\r\n'));
  }
}
