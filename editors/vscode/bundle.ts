// Gathers all that goes into the .vsix. The arguments are the playground's module, and the folder to fill.
import {cpSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';

import * as esbuild from 'esbuild';

const [wasm = '', folder = ''] = process.argv.slice(2);

// The packages in the bundle ask that their licences go with them.
function licences(): string {
  const lock = readFileSync('package-lock.json', 'utf8');
  const {packages} = JSON.parse(lock) as {packages: Record<string, {dev?: boolean}>};
  return Object.keys(packages).filter((path) => path && !packages[path]?.dev).map((path) => {
    const file = readdirSync(path).find((name) => /^licen[cs]e/i.test(name));
    return `${path.replace(/.*node_modules\//, '')}\n\n${readFileSync(`${path}/${file ?? 'LICENSE'}`, 'utf8')}\n`;
  }).join('');
}

rmSync(folder, {recursive: true, force: true});
await esbuild.build({
  entryPoints: ['src/extension.ts', 'src/server.ts', 'src/worker.ts'],
  outdir: folder, bundle: true, minify: true, platform: 'node', target: 'node18', external: ['vscode'],
});
cpSync(wasm, `${folder}/compiler.wasm`);
for (const path of ['package.json', 'README.md', 'languages']) cpSync(path, `${folder}/${path}`, {recursive: true});
writeFileSync(`${folder}/licences.txt`, licences());
writeFileSync(`${folder}/.vscodeignore`, '');
