// How much sooner the recipes for a slow objective end with more workers. It runs them as docs/recipes.md has them.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, symlink } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchChromium } from '../../jsbridge/test/chromium.js';
import { startServers, writeExample } from '../../jsbridge/test/examples.js';
import { examplesOf } from '../../jsbridge/test/markdown.js';
import { table } from '../report.mjs';

/** @typedef {import('../../jsbridge/test/markdown.js').Example} Example */
/** @typedef {Promise<{ output: string, seconds: number }>} Timed */

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TITLES = ['Over threads in Node', 'Over Web Workers', 'Over HTTP'];

const WAIT_MS = 100;
const WAITING_WORKERS = 8;

/** Holds the thread as a computation would, but uses no core. Only an isolated page has SharedArrayBuffer. */
const WAIT = `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${WAIT_MS});`;
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** @param {() => Promise<string>} work @returns {Timed} */
async function clocked(work) {
  const began = performance.now();
  return { output: await work(), seconds: (performance.now() - began) / 1000 };
}

/** @param {string} folder @param {string} main @param {number} serverCount @returns {Timed} */
async function inNode(folder, main, serverCount) {
  const { urls, stop } = await startServers(folder, serverCount);
  return clocked(async () => (await promisify(execFile)('node', [main, ...urls], { cwd: folder })).stdout).finally(
    stop,
  );
}

/** @param {string} root @returns {Timed} */
async function inPage(root) {
  const { build, preview } = await import('vite');
  await build({ root, configFile: false, logLevel: 'error' });
  const server = await preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0, headers: ISOLATED } });
  const browser = await launchChromium();
  const page = await browser.newPage();
  return clocked(async () => {
    await page.goto(String(server.resolvedUrls?.local[0]));
    return String(await page.locator('output:not(:empty)').textContent({ timeout: 0 }));
  }).finally(() => Promise.all([browser.close(), server.close()]));
}

/** Simulates too few days to matter, and waits instead. @param {string} source */
const waiting = (source) => source.replace('200_000', '1000').replace('return cost;', `${WAIT} return cost;`);

/** @param {Example} example @param {number} workers @param {boolean} waits @returns {Timed} */
async function timed({ title, files, main }, workers, waits) {
  const folder = await mkdtemp(join(tmpdir(), 'convic-recipe-'));
  try {
    await writeExample(folder, {
      ...files,
      'package.json': '{ "type": "module" }',
      'simulate.js': waits ? waiting(files['simulate.js']) : files['simulate.js'],
      [main]: files[main].replace(/const concurrency = .*;/, `const concurrency = ${workers};`),
    });
    await symlink(ROOT, join(folder, 'node_modules/convic'));
    return await (main.endsWith('.html') ? inPage(folder) : inNode(folder, main, /HTTP/.test(title) ? workers : 0));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** @param {Example} example @param {number} workers @param {boolean} waits */
async function cells(example, workers, waits) {
  const [alone, together] = [await timed(example, 1, waits), await timed(example, workers, waits)];
  if (!alone.output.startsWith('optimal') || together.output !== alone.output) {
    throw new Error(`"${example.title}" gave ${alone.output} and ${together.output}`);
  }
  return [`${alone.seconds.toFixed(1)} s`, `${(alone.seconds / together.seconds).toFixed(1)}×`];
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function recipes() {
  const cores = availableParallelism();
  const examples = examplesOf(await readFile(join(ROOT, 'docs/recipes.md'), 'utf8'));
  const rows = [];
  for (const example of examples.filter(({ title }) => TITLES.includes(title))) {
    rows.push([
      example.title,
      ...(await cells(example, cores, false)),
      ...(await cells(example, WAITING_WORKERS, true)),
    ]);
  }
  const head = ['Recipe', 'Computing: 1 worker', `${cores} workers`, 'Waiting: 1 worker', `${WAITING_WORKERS} workers`];
  return {
    text: `## The recipes for a slow objective

The time of each [recipe](recipes.md#spreading-a-slow-objective) with one thread, Web Worker or server, and how many
times sooner it ends with more. Each figure is one run by the clock, from the start of the program or the loading of the
page, and both runs proved the same point. "Computing" is the recipe as written, on ${cores} cores. In "Waiting" each call
instead holds its thread for ${WAIT_MS} ms without using a core, which stands in for a machine with cores to spare. The
servers are processes on the same machine, so no network delay is counted.

${table(head, rows)}`,
  };
}
