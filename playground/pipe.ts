// Lets a test talk to the page's module without a browser: a line of JSON for each request and each
// reply, with the bytes in base 64. The argument is the module's file.
import {readFileSync} from 'node:fs';
import {createInterface} from 'node:readline';

import {loadModule} from './src/module';

const wasm = new Uint8Array(readFileSync(process.argv[2] ?? ''));
let answer = await loadModule(wasm);
for await (const line of createInterface({input: process.stdin})) {
  const request = JSON.parse(line) as {json: unknown; bytes: string};
  try {
    const {json, bytes} = answer({json: request.json, bytes: new Uint8Array(Buffer.from(request.bytes, 'base64'))});
    console.log(JSON.stringify({json, bytes: Buffer.from(bytes).toString('base64')}));
  } catch (fault) {
    console.log(JSON.stringify({json: {fault: String(fault)}, bytes: ''}));
    answer = await loadModule(wasm);
  }
}
