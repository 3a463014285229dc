// Runs the WebAssembly module, and is its host: wasm/host.h lists what that means.
import type {Bytes, Parcel} from './protocol';

interface Exports {
  memory: WebAssembly.Memory;
  __stack_pointer: WebAssembly.Global<'i32'>;
  _initialize(): void;
  makeRoom(size: number): number;
  serve(jsonSize: number): void;
  enter(body: number): void;
}

const escape = new Error('an escape that nothing caught');

// Gives a function that answers a request. Once that has thrown, the module is of no more use.
export async function loadModule(wasm: Bytes | WebAssembly.Module): Promise<(request: Parcel) => Parcel> {
  let reply: Parcel | undefined;
  const bytesAt = (start: number, count: number): Bytes => new Uint8Array(module.memory.buffer, start, count);
  const textAt = (start: number, count: number): string => new TextDecoder().decode(bytesAt(start, count));
  const host = {
    reply(json: number, jsonSize: number, bytes: number, byteCount: number): void {
      reply = {json: JSON.parse(textAt(json, jsonSize)), bytes: bytesAt(bytes, byteCount).slice()};
    },
    fault(message: number, size: number): never {
      throw new Error(textAt(message, size));
    },
    callWithEscape(body: number): void {
      const stack = module.__stack_pointer.value;
      try {
        module.enter(body);
      } catch (thrown) {
        if (thrown !== escape) throw thrown;
        module.__stack_pointer.value = stack;
      }
    },
    escape(): never {
      throw escape;
    },
  };
  // The C library wants an operating system only to complain before it aborts.
  const system = new Proxy({}, {
    get: () => (): never => {
      throw new Error('it had to give up, most likely for lack of memory');
    },
  });

  const compiled = wasm instanceof Uint8Array ? await WebAssembly.compile(wasm) : wasm;
  const instance = await WebAssembly.instantiate(compiled, {host, wasi_snapshot_preview1: system});
  const module = instance.exports as unknown as Exports;
  module._initialize();
  return ({json, bytes}) => {
    const head = new TextEncoder().encode(JSON.stringify(json));
    const room = bytesAt(module.makeRoom(head.length + bytes.length), head.length + bytes.length);
    room.set(head);
    room.set(bytes, head.length);
    module.serve(head.length);
    if (!reply) throw new Error('it gave no reply');
    return reply;
  };
}
