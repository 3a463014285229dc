// The playground's WebAssembly module, which lies beside the bundled scripts.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';

import {loadModule} from '../../../playground/src/module';
import type {Exchanges, Parcel} from '../../../playground/src/protocol';

export type Ask = <Kind extends keyof Exchanges>(kind: Kind, request: Exchanges[Kind][0], text: string) =>
    Parcel<Exchanges[Kind][1]>;

export async function loadCompiler(): Promise<Ask> {
  const answer = await loadModule(new Uint8Array(readFileSync(join(__dirname, 'compiler.wasm'))));
  return (kind, request, text) =>
    answer({json: {...request, kind}, bytes: new TextEncoder().encode(text)}) as Parcel<Exchanges[typeof kind][1]>;
}
