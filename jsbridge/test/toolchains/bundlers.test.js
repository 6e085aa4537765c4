// The packed package under each bundler with no configuration, run in Chromium.
import assert from 'node:assert/strict';
import { readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import * as vite5 from 'vite5';
import * as vite7 from 'vite7';
import webpack from 'webpack';
// The `vite` of this folder is the one that Vitest brings.
import * as latestVite from '../../../node_modules/vite/dist/node/index.js';
import { installPacked, writeFiles } from '../packed.js';
import { browse, titleOf, visit } from '../web.js';

const { home } = await installPacked();
await writeFiles(home, {
  'index.html': '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/src/index.js"></script>',
  'src/index.js': `import { minimizeValue } from 'convic';
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    const theirs = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    const ours = minimizeValue(1, 100, ([x]) => (x - 42) ** 2);
    Promise.all([ours, theirs]).then((results) => (document.title = results.map(({ point }) => point)));`,
  'src/worker.js': `import { minimizeValue } from 'convic';
    minimizeValue(1, 100, ([x]) => (x + 7) ** 2).then((result) => postMessage(result));`,
});

async function assertSolves({ open }) {
  assert.equal(await titleOf(await open('/index.html')), '42,-7');
}

/** The wasm is a file of its own, once. */
async function assertLean(folder) {
  const large = [];
  for (const name of await readdir(folder, { recursive: true })) {
    if ((await stat(join(folder, name))).size > 1e6) large.push(extname(name));
  }
  assert.deepEqual(large, ['.wasm']);
}

for (const vite of [vite5, vite7, latestVite]) {
  function settings(t) {
    const warnings = [];
    const customLogger = { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) };
    t.after(() => assert.deepEqual(warnings, []));
    // Vite sets this for the whole process, and would take a build's value for a development server.
    delete process.env.NODE_ENV;
    return {
      root: home,
      cacheDir: `node_modules/.vite/${vite.version}`,
      configFile: false,
      customLogger,
      logLevel: 'warn',
    };
  }

  test(`Vite ${vite.version} builds`, async (t) => {
    await vite.build(settings(t));
    await assertLean(join(home, 'dist'));
    await assertSolves(await visit(t, join(home, 'dist')));
  });

  test(`Vite ${vite.version} serves`, async (t) => {
    const server = await vite.createServer({ ...settings(t), server: { host: '127.0.0.1', port: 0 } });
    await server.listen();
    const browser = await browse(t, `http://127.0.0.1:${server.httpServer.address().port}`);
    t.after(() => server.close());
    await assertSolves(browser);
  });
}

test('webpack', async (t) => {
  const path = join(home, 'bundle');
  const stats = await promisify(webpack)({ context: home, mode: 'production', output: { path } });
  const { errors, warnings } = stats.toJson();
  // Any asset over 244 KiB draws advice on performance.
  const complaints = [...errors, ...warnings].map(({ message }) => message);
  assert.deepEqual(
    complaints.filter((message) => !/performance/.test(message)),
    [],
  );
  await assertLean(path);
  await writeFiles(path, { 'index.html': '<!doctype html><script src="main.js"></script>' });
  await assertSolves(await visit(t, path));
});
