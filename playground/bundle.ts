// Makes the playground one HTML file, and a command for the tests. Its argument is the build folder.
import {createHash} from 'node:crypto';
import {readdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';

import * as esbuild from 'esbuild';

const folder = process.argv[2] ?? '.';
const EXPLORER = '../src/report/page';
const read = (path: string): string => readFileSync(path, 'utf8');
const asModule = (value: unknown): string => `export default ${JSON.stringify(value)}`;

// src/bundled.d.ts describes these.
const modules: Record<string, () => string | Promise<string>> = {
  worker: async () => asModule(await bundle('src/worker.ts', {format: 'iife'})),
  wasm: () => asModule(gzipSync(readFileSync(`${folder}/compiler.wasm`), {level: 9}).toString('base64')),
  examples: () => {
    const files = readdirSync('../examples').filter((file) => /\.(while|bas|pseudo)$/.test(file)).sort();
    return asModule(files.map((file) => ({file, text: read(`../examples/${file}`)})));
  },
  explorer: () => {
    const scripts = readdirSync(EXPLORER).filter((file) => file.endsWith('.js') && file !== 'main.js').sort();
    const names = 'setUpExplorer, setUpTheme, select, describeLine, element';
    return `${scripts.map((file) => read(`${EXPLORER}/${file}`)).join('')}export {${names}};`;
  },
};

const plugin: esbuild.Plugin = {
  name: 'bundled',
  setup(build) {
    build.onResolve({filter: /^bundled:/}, ({path}) => ({path: path.replace(/.*:/, ''), namespace: 'bundled'}));
    build.onLoad({filter: /./, namespace: 'bundled'}, async ({path}) => ({contents: await modules[path]?.()}));
  },
};

async function bundle(entry: string, options: esbuild.BuildOptions): Promise<string> {
  const {outputFiles = []} = await esbuild.build({
    entryPoints: [entry], bundle: true, minify: true, target: 'es2022', format: 'esm', write: false, plugins: [plugin],
    ...options,
  });
  return outputFiles.map(({text}) => text).join('');
}

// The packages in the page ask that their licences go with them.
function licences(): string {
  const {packages} = JSON.parse(read('package-lock.json')) as {packages: Record<string, {dev?: boolean}>};
  const shipped = Object.keys(packages).filter((path) => path && !packages[path]?.dev);
  return shipped.map((path) => `/* ${path.replace('node_modules/', '')}\n${read(`${path}/LICENSE`)}*/\n`).join('');
}

const script = await bundle('src/main.ts', {footer: {js: licences()}});
const gaps: Record<string, string> = {
  '@HASH@': `sha256-${createHash('sha256').update(script).digest('base64')}`,
  '@STYLE@': read(`${EXPLORER}/style.css`) + read('src/style.css'),
  '@PANES@': read(`${EXPLORER}/panes.html`),
  '@SCRIPT@': script,
};
writeFileSync(`${folder}/index.html.part`, read('src/index.html').replace(/@[A-Z]+@/g, (gap) => gaps[gap] ?? gap));
renameSync(`${folder}/index.html.part`, `${folder}/index.html`);
writeFileSync(`${folder}/pipe.mjs`, await bundle('pipe.ts', {platform: 'node'}));
