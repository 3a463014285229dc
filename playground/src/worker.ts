// The compiler's thread. Whatever happens here, the page stays responsive and keeps the text.
import {loadModule} from './module';
import type {FromWorker, Parcel, ToWorker} from './protocol';

let loading: ReturnType<typeof loadModule>;

async function answer(request: Parcel): Promise<FromWorker> {
  try {
    return (await loading)(request);
  } catch (thrown) {
    return {fault: thrown instanceof Error ? thrown.message : String(thrown)};
  }
}

addEventListener('message', ({data}: MessageEvent<ToWorker>) => {
  if ('wasm' in data) {
    loading = loadModule(data.wasm);
  } else {
    void answer(data).then((reply) => postMessage(reply));
  }
});
