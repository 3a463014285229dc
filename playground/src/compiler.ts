// The page's handle on a worker that holds the compiler. After a fault it starts a new one.
import packedWasm from 'bundled:wasm';
import workerScript from 'bundled:worker';

import {type Content, notify} from './dom';
import {unpack} from './packing';
import type {Bytes, Exchanges, FromWorker, Parcel, ToWorker} from './protocol';
import {say} from './words';

// It is compiled once, for all workers.
const wasm = await WebAssembly.compile(await unpack(packedWasm));
const workerUrl = URL.createObjectURL(new Blob([workerScript], {type: 'text/javascript'}));
const PATIENCE_SECONDS = 30;
// A program may take as long as it likes, but the compiler may not.
const RUN_PROGRAMS: (keyof Exchanges)[] = ['advance', 'record', 'mark'];

export function describeFault(fault: unknown): string {
  const reason = fault instanceof Error ? fault.message : String(fault);
  return say('This is a fault in whilec, not in your program: {reason}. Your text is safe.', {reason});
}

// What a request fails with when its answer is no longer wanted.
export class Stopped extends Error {}

interface Pending {
  resolve: (reply: Parcel) => void;
  reject: (fault: Error) => void;
  timer?: number;
}

export class Compiler {
  private worker?: Worker;
  private pending: Pending[] = [];

  ask<Kind extends keyof Exchanges>(
      kind: Kind, request: Exchanges[Kind][0], content: Bytes | string = ''): Promise<Parcel<Exchanges[Kind][1]>> {
    const worker = (this.worker ??= this.startWorker());
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    worker.postMessage({json: {...request, kind}, bytes} satisfies ToWorker);
    return new Promise<Parcel>((resolve, reject) => {
      const timer = RUN_PROGRAMS.includes(kind) ? undefined : window.setTimeout(() => {
        this.stop(say('it gave no answer for {seconds} seconds', {seconds: PATIENCE_SECONDS}));
      }, PATIENCE_SECONDS * 1000);
      this.pending.push({resolve, reject, timer});
    }) as Promise<Parcel<Exchanges[Kind][1]>>;
  }

  // Ends the worker at once, whatever it is doing, and frees its memory.
  stop(fault?: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const {reject, timer} of this.pending.splice(0)) {
      clearTimeout(timer);
      reject(fault === undefined ? new Stopped() : new Error(fault));
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(workerUrl);
    worker.postMessage({wasm} satisfies ToWorker);
    worker.addEventListener('message', ({data}: MessageEvent<FromWorker>) => {
      if (worker !== this.worker) return;
      if ('fault' in data) {
        this.stop(data.fault);
        return;
      }
      const first = this.pending.shift();
      clearTimeout(first?.timer);
      first?.resolve(data);
    });
    worker.addEventListener('error', (event) => {
      if (worker === this.worker) this.stop(event.message || say('its worker could not start'));
    });
    return worker;
  }
}

// Lends a worker for one task. If the task belongs to a dialog, closing that ends it.
export async function withCompiler(
    task: (compiler: Compiler) => Promise<void>, tell: (fault: Content) => void = notify,
    dialog?: HTMLDialogElement): Promise<void> {
  const compiler = new Compiler();
  const stop = (): void => compiler.stop();
  dialog?.addEventListener('close', stop);
  await task(compiler).catch((fault: unknown) => {
    if (!(fault instanceof Stopped)) tell(describeFault(fault));
  });
  dialog?.removeEventListener('close', stop);
  stop();
}

// Gives a function that starts `task`, or, while that is under way, has it run once more afterwards.
export function oneAtATime(task: () => Promise<void>): () => void {
  let wishes = 0;
  const work = async (): Promise<void> => {
    while (wishes > 0) {
      const served = wishes;
      await task().catch(reportError);
      wishes -= served;
    }
  };
  return () => {
    if (wishes++ === 0) void work();
  };
}
