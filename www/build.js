// Writes the static site, and the same in one file, to www/dist/. The package must be built first.
import { createHash } from 'node:crypto';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** The packages whose code or fonts the site passes on. */
const BUNDLED = [
  'acorn',
  'fraction.js',
  'd3-contour',
  'd3-array',
  '@fontsource-variable/inter',
  '@fontsource-variable/newsreader',
];

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 32 32'>" +
  "<path fill='#8a8f9c' d='M11 21 18 2l12 12z'/><circle fill='#e07b12' cx='7' cy='25' r='5'/></svg>";

/** @param {string} path */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {string} entry
 * @param {import('esbuild').BuildOptions} [options]
 */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [here(entry)],
    outdir: here('dist'),
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    // The site hands the package its wasm, so the package never looks beside its own URL.
    logOverride: { 'empty-import-meta': 'silent' },
    ...options,
    write: false,
  });
  return outputFiles;
}

/**
 * @param {string} entry
 * @param {Record<string, unknown>} [constants] values for the names that the entry declares
 */
async function script(entry, constants = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const [{ text }] = await bundle(entry, { define });
  return text;
}

async function licences() {
  const files = [['convic', '../LICENSE'], ...BUNDLED.map((name) => [name, `../node_modules/${name}/LICENSE`])];
  const texts = await Promise.all(
    files.map(async ([name, path]) => `${name}\n\n${await readFile(here(path), 'utf8')}`),
  );
  return texts.join('\n\n').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/**
 * Fills in index.html. The policy lets nothing be fetched from another origin, even by a typed
 * objective, whose worker inherits it. That worker is why `unsafe-eval` is there.
 *
 * @param {string} template
 * @param {{ head: string, scripts: string, scriptSource: string, styleSource: string }} parts
 */
function page(template, { head, scripts, scriptSource, styleSource }) {
  const policy = `default-src 'self' data: blob:; script-src ${scriptSource} 'unsafe-eval'; worker-src 'self' blob:; style-src ${styleSource}`;
  const tags = [
    `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}" />`,
    head,
  ];
  return template.replace('<!-- head -->', () => tags.join('\n')).replace('<!-- scripts -->', () => scripts);
}

/** @param {(string | Uint8Array)[]} contents */
function sha256(...contents) {
  return contents.reduce((hash, content) => hash.update(content), createHash('sha256')).digest('base64');
}

const notices = await licences();
const template = (await readFile(here('index.html'), 'utf8')).replace('<!-- licences -->', () => notices);
const wasm = await readFile(new URL(import.meta.resolve('convic/convic.wasm')));
const main = await script('src/main.ts', { WORKER_SOURCE: await script('src/worker.ts') });
const styles = await bundle('styles/index.css', { loader: { '.woff2': 'file' }, assetNames: '[name]' });
const [{ text: inlineStyle }] = await bundle('styles/index.css', { loader: { '.woff2': 'dataurl' } });
// esbuild escapes "</script", but "<!--" would also confuse the HTML parser.
const inlineScript = main.replaceAll('<!--', '\\x3c!--');

/** @type {Record<string, string | Uint8Array>} */
const files = {
  ...Object.fromEntries(styles.map(({ path, contents }) => [basename(path), contents])),
  'main.js': main,
  'convic.wasm': wasm,
  'index.html': page(template, {
    head: '<link rel="stylesheet" href="index.css" />',
    scripts: '<script src="main.js"></script>',
    scriptSource: "'self'",
    styleSource: "'self'",
  }),
  'offline.html': page(template.replace(/<!-- site only -->.*?<!-- end -->/s, ''), {
    head: `<style>${inlineStyle}</style>`,
    scripts:
      `<script id="wasm" type="text/plain">${gzipSync(wasm, { level: 9 }).toString('base64')}</script>` +
      `<script>${inlineScript}</script>`,
    scriptSource: `'sha256-${sha256(inlineScript)}'`,
    styleSource: `'sha256-${sha256(inlineStyle)}'`,
  }),
};
files['service-worker.js'] = await script('src/service-worker.ts', {
  FILES: Object.keys(files).map((name) => (name === 'index.html' ? './' : name)),
  VERSION: sha256(...Object.values(files)),
});

await rm(here('dist'), { recursive: true, force: true });
await mkdir(here('dist'));
for (const [name, content] of Object.entries(files)) await writeFile(here(`dist/${name}`), content);
console.log(`www/dist/ has the site. offline.html is ${(files['offline.html'].length / 1e6).toFixed(1)} MB.`);
