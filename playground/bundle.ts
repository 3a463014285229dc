// Makes the playground one HTML file, and a command for the tests. Its argument is the build folder.
import {createHash} from 'node:crypto';
import {readdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';

import * as esbuild from 'esbuild';
import {po} from 'gettext-parser';

const folder = process.argv[2] ?? '.';
const EXPLORER = '../src/report/page';
// A later sheet overrules an earlier one.
const STYLES = ['frame', 'editor', 'running', 'diagram', 'exercises', 'narrow'];
const read = (path: string): string => readFileSync(path, 'utf8');
const asModule = (value: unknown): string => `export default ${JSON.stringify(value)}`;

const LOCALES = readdirSync('../po').flatMap((file) => /^(\w+)\.po$/.exec(file)?.[1] ?? []).sort();

// The finished translations that have this context. tools/translations says which contexts there are.
function translations(locale: string, context: string): [english: string, translation: string][] {
  return Object.values(po.parse(read(`../po/${locale}.po`)).translations[context] ?? {})
      .filter(({comments}) => !comments?.flag?.includes('fuzzy'))
      .flatMap(({msgid, msgstr: [translation]}) => translation ? [[msgid, translation]] : []);
}

// An example's name, comments and quoted texts are translated, and its code stays.
function versionsOf(file: string): Record<string, {title: string; text: string}> {
  const [title, text] = [file.replace(/\..*/, ''), read(`../examples/${file}`)];
  const translated = LOCALES.map((locale) => {
    const pairs = translations(locale, `examples/${file}`);
    const prose = pairs.filter(([english]) => english !== title);
    return [locale, {
      title: new Map(pairs).get(title) ?? title,
      text: prose.reduce((changed, [english, translation]) => changed.replaceAll(english, () => translation), text),
    }] as const;
  });
  return {en: {title, text}, ...Object.fromEntries(translated)};
}

// src/bundled.d.ts describes these.
const modules: Record<string, () => string | Promise<string>> = {
  worker: async () => asModule(await bundle('src/worker.ts', {format: 'iife'})),
  wasm: () => asModule(gzipSync(readFileSync(`${folder}/compiler.wasm`), {level: 9}).toString('base64')),
  examples: () => {
    const files = readdirSync('../examples').filter((file) => /\.(while|bas|pseudo)$/.test(file)).sort();
    return asModule(files.map((file) => ({file, versions: versionsOf(file)})));
  },
  exercises: () => asModule(readdirSync('../exercises/en').sort().map((file) => {
    const texts = ['en', ...LOCALES].map((locale) => [locale, read(`../exercises/${locale}/${file}`)] as const);
    const versions = texts.map(([locale, text]) => [locale, {title: /^# (.*)/m.exec(text)?.[1], text}] as const);
    return {file, versions: Object.fromEntries(versions)};
  })),
  catalogues: () => asModule(Object.fromEntries(LOCALES.map((locale) => [locale, translations(locale, 'page')]))),
  explorer: () => {
    const scripts = readdirSync(EXPLORER).filter((file) => file.endsWith('.js') && file !== 'main.js').sort();
    const names = 'setUpExplorer, setUpTheme, select, describeLine, element, say, setTranslations, setLineNames';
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
  return shipped.map((path) => {
    const licence = readdirSync(path).sort().find((file) => /^license/i.test(file)) ?? 'LICENSE';
    return `/* ${path.replace('node_modules/', '')}\n${read(`${path}/${licence}`)}*/\n`;
  }).join('');
}

const script = await bundle('src/main.ts', {footer: {js: licences()}});
const gaps: Record<string, string> = {
  '@HASH@': `sha256-${createHash('sha256').update(script).digest('base64')}`,
  '@STYLE@': read(`${EXPLORER}/style.css`) + STYLES.map((name) => read(`src/styles/${name}.css`)).join(''),
  '@PANES@': read(`${EXPLORER}/panes.html`),
  '@SCRIPT@': script,
};
writeFileSync(`${folder}/index.html.part`, read('src/index.html').replace(/@[A-Z]+@/g, (gap) => gaps[gap] ?? gap));
renameSync(`${folder}/index.html.part`, `${folder}/index.html`);
writeFileSync(`${folder}/pipe.mjs`, await bundle('pipe.ts', {platform: 'node'}));
