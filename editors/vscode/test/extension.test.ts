// The bundled server and Run, as far as they go without VS Code. WHILEC_EXTENSION is the bundle's folder.
import assert from 'node:assert/strict';
import {fork} from 'node:child_process';
import {on, once} from 'node:events';
import {test} from 'node:test';
import {stripVTControlCharacters} from 'node:util';

import {type Job, Run} from '../src/run';

const folder = process.env.WHILEC_EXTENSION ?? '';

// Types the keys at once, and gives all that is drawn up to the run's last line.
function run(text: string, keys: string, chosen: Partial<Job['settings']> = {}): Promise<string> {
  const settings: Job['settings'] =
      {name: 'p', language: 'while', dialect: '2019', with: '', basicIf: 'skip', messages: 'en', ...chosen};
  return new Promise((resolve) => {
    let screen = '';
    new Run(`${folder}/worker.js`, {settings, text}, (drawn) => {
      screen += drawn;
      const plain = stripVTControlCharacters(screen.replaceAll('\x1b7', '')).replaceAll('\r', '');
      if (/(Finished|Stopped|Not run).*\n$/.test(plain)) resolve(plain);
    }).type(keys);
  });
}

const SUM = 'program p natural a; natural b; begin read(a); read(b); write(a + b); end';

void test('a program reads the lines that are typed', async () => {
  assert.equal(await run(SUM, '20\r22\r'), '20\n22\n42\nFinished.\n');
});

void test('a key can be taken back', async () => {
  assert.match(await run(SUM, '1😀\x7f0\r5\r'), /\n15\nFinished/);
});

void test('the end of input is a run-time error', async () => {
  assert.match(await run(SUM, '1\r\x04'), /runtime error.*\nStopped by an error/);
});

void test('Ctrl+C stops an endless loop', async () => {
  assert.equal(await run('10 goto 10', '\x03', {language: 'basic'}), 'Stopped.\n');
});

void test('a faulty program shows its errors', async () => {
  assert.match(await run('program p begin write(x); end', ''), /p:1:23: error: [^]*Not run/);
});

void test('Run follows the settings', async () => {
  const counting = 'program p integer i; begin for i := 1 to 2 do write(i = 1); done end';
  assert.equal(await run(counting, '', {dialect: 'integer', with: 'for'}), 'true\nfalse\nFinished.\n');
});

void test('the server gives messages, even after half an emoji, and ends when it is told to', async () => {
  const server = fork(`${folder}/server.js`);
  const textDocument = {uri: 'file:///01.ok', languageId: 'while', text: 'program p begin #\ud83d# write(x); end'};
  server.send({jsonrpc: '2.0', id: 1, method: 'initialize', params: {}});
  server.send({jsonrpc: '2.0', method: 'textDocument/didOpen', params: {textDocument}});
  const messages = on(server, 'message') as AsyncIterable<[{params?: {diagnostics: {range: unknown}[]}}]>;
  for await (const [message] of messages) {
    if (!message.params) continue;
    assert.deepEqual(message.params.diagnostics[0]?.range,
        {start: {line: 0, character: 26}, end: {line: 0, character: 27}});
    break;
  }
  server.send({jsonrpc: '2.0', method: 'exit'});
  assert.deepEqual(await once(server, 'exit'), [0, null]);
});
