// The thread in which a program runs, so that nothing it does can hold up the editor.
import {once} from 'node:events';
import {setTimeout} from 'node:timers/promises';
import {type MessagePort, parentPort, workerData} from 'node:worker_threads';

import {loadCompiler} from './compiler';
import type {Input, Job, Report} from './run';

// Of one slice. That is far more than a terminal keeps.
const KEPT_BYTES = 1 << 18;
// A terminal cannot say that it is behind, so it is given no more than it can draw.
const BYTES_PER_MILLISECOND = 1000;

// Gives the last report.
async function run({settings, text}: Job, port: MessagePort): Promise<Report> {
  const ask = await loadCompiler();
  const started = ask('start', {...settings, target: 'x86-64', level: '-O0', outputLimit: KEPT_BYTES}, text).json;
  if (!started.compiled) return {errors: started.errors, ending: 'Not run.'};

  const decoder = new TextDecoder();
  for (let input: Input = {line: '', ends: false}; ;) {
    const {json, bytes} = ask('advance', {inputEnds: input.ends}, input.line);
    const output = (json.outputWasCut ? '\n…\n' : '') + decoder.decode(bytes, {stream: json.pause !== 'ended'});
    if (json.pause === 'ended') {
      return {output, errors: json.errors, ending: json.status === 0 ? 'Finished.' : 'Stopped by an error.'};
    }
    port.postMessage({output, wantsInput: json.pause === 'input'} satisfies Report);
    if (json.pause === 'input') {
      [input] = await once(port, 'message') as [Input];
    } else {
      input.line = '';
      if (bytes.length > 0) await setTimeout(bytes.length / BYTES_PER_MILLISECOND);
    }
  }
}

if (parentPort) void run(workerData as Job, parentPort).then((last) => parentPort?.postMessage(last));
