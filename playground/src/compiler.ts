// The page's handle on a worker that holds the compiler. After a fault it starts a new one.
import packedWasm from 'bundled:wasm';
import workerScript from 'bundled:worker';

import {unpack} from './packing';
import type {Exchanges, FromWorker, Parcel, ToWorker} from './protocol';

const wasm = await unpack(packedWasm);
const workerUrl = URL.createObjectURL(new Blob([workerScript], {type: 'text/javascript'}));
const PATIENCE_SECONDS = 30;

export function describeFault(fault: unknown): string {
  const reason = fault instanceof Error ? fault.message : String(fault);
  return `This is a fault in whilec, not in your program: ${reason}. Your text is safe.`;
}

interface Pending {
  resolve: (reply: Parcel) => void;
  reject: (fault: Error) => void;
  timer?: number;
}

export class Compiler {
  private worker?: Worker;
  private pending: Pending[] = [];

  ask<Kind extends keyof Exchanges>(
      kind: Kind, request: Exchanges[Kind][0], text = ''): Promise<Parcel<Exchanges[Kind][1]>> {
    const worker = (this.worker ??= this.startWorker());
    worker.postMessage({json: {...request, kind}, bytes: new TextEncoder().encode(text)} satisfies ToWorker);
    return new Promise<Parcel>((resolve, reject) => {
      // A program may take as long as it likes, but the compiler may not.
      const timer = kind === 'advance' ? undefined : window.setTimeout(() => {
        this.stop(`it gave no answer for ${PATIENCE_SECONDS} seconds`);
      }, PATIENCE_SECONDS * 1000);
      this.pending.push({resolve, reject, timer});
    }) as Promise<Parcel<Exchanges[Kind][1]>>;
  }

  // Ends the worker at once, whatever it is doing, and frees its memory.
  stop(reason = 'it was stopped'): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const {reject, timer} of this.pending.splice(0)) {
      clearTimeout(timer);
      reject(new Error(reason));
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
      if (worker === this.worker) this.stop(event.message || 'its worker could not start');
    });
    return worker;
  }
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
