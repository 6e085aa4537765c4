// The packed package in bundles for servers, and in other runtimes, with no configuration.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { run, temporaryFolder, writeFiles } from '../packed.js';
import { findProgram } from '../programs.js';
import { browse, titleOf } from '../web.js';
import { project, TOOLS } from './project.js';

const home = await project();

// The second run ends only if timers get their turn, and the program only if nothing is left open.
const SOLVE = `(async () => {
  const { point } = await minimizeValue(1, 100, ([x]) => (x - 42) ** 2);
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 50);
  const { reason } = await minimizeValue(12, 1e6, (x) => Math.hypot(...x), { signal: controller.signal });
  console.log(String(point), reason);
})();`;
const SOLVED = '42 aborted\n';

await writeFiles(home, {
  'server.mjs': `import { minimizeValue } from 'convic'; ${SOLVE}`,
  'server.cjs': `const { minimizeValue } = require('convic'); ${SOLVE}`,
});

await writeFiles(home, {
  'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'app/solve/route.js': `import { minimizeValue } from 'convic';
    export const dynamic = 'force-dynamic';
    export const GET = async () => Response.json((await minimizeValue(1, 100, ([x]) => (x - 42) ** 2)).point);`,
  'app/page.js': `'use client';
    import { minimizeValue } from 'convic';
    import { useEffect } from 'react';
    export default function Page() {
      useEffect(() => {
        const theirs = fetch('/solve').then((response) => response.json());
        minimizeValue(1, 100, ([x]) => (x + 7) ** 2).then(async ({ point }) => (document.title = [await theirs, point]));
      }, []);
      return <link rel="icon" href="data:," />;
    }`,
});

/** Runs a bundle as it is deployed: alone, with no node_modules. */
async function assertSolvesAlone(format, code) {
  const [folder, name] = [await temporaryFolder(), format === 'esm' ? 'server.mjs' : 'server.cjs'];
  await writeFiles(folder, { [name]: code });
  assert.equal(await run(folder, 'node', name), SOLVED);
}

for (const format of ['esm', 'cjs']) {
  test(`esbuild, to ${format}`, async () => {
    const entryPoints = [join(home, format === 'esm' ? 'server.mjs' : 'server.cjs')];
    const built = await esbuild.build({ entryPoints, format, platform: 'node', bundle: true, write: false });
    assert.deepEqual(built.warnings, []);
    await assertSolvesAlone(format, built.outputFiles[0].text);
  });

  test(`Rollup, to ${format}`, async () => {
    const bundle = await rollup({ input: join(home, 'server.mjs'), plugins: [nodeResolve()], onwarn: assert.fail });
    await assertSolvesAlone(format, (await bundle.generate({ format })).output[0].code);
  });
}

test('require, in a Node that cannot require an ES module', async () => {
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  assert.equal(await run(home, 'node', ...flags, 'server.cjs'), SOLVED);
});

test('require and import share one module, where Node can', { skip: !process.features.require_module }, async () => {
  const program = "import('convic').then(({ init }) => console.log(init === require('convic').init))";
  assert.equal(await run(home, 'node', '--input-type=commonjs', '--eval', program), 'true\n');
});

for (const [name, ...args] of [['bun'], ['deno', 'run']]) {
  const program = findProgram(name.toUpperCase(), [name]);
  test(name, { skip: !program && 'it is not installed' }, async () => {
    assert.equal(await run(home, program, ...args, 'server.mjs'), SOLVED);
  });
}

async function assertNextSolves(t, bundler) {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  const next = join(TOOLS, 'next/dist/bin/next');
  assert.doesNotMatch(await run(home, 'node', next, 'build', bundler), /warning/i);
  const chunks = join(home, '.next/static/chunks');
  for (const name of await readdir(chunks, { recursive: true })) {
    assert.ok((await stat(join(chunks, name))).size < 1e6, `${name} holds the wasm`);
  }

  const options = { cwd: home, stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn('node', [next, 'start', '--hostname', '127.0.0.1', '--port', '0'], options);
  const ended = once(server, 'exit');
  const origin = new Promise((resolve, reject) => {
    let output = '';
    server.stdout.on('data', (text) => /Ready/.test((output += text)) && resolve(output.match(/http:[\d/.:]+/)[0]));
    ended.then(() => reject(new Error(output)));
  });
  // Asked nicely, it would wait for the browser's open connection, which is closed only after this.
  t.after(() => (server.kill('SIGKILL'), ended));
  const { open } = await browse(t, await origin);
  assert.equal(await titleOf(await open('/')), '42,-7');
}

test('Next.js with webpack, on the server and in the page', (t) => assertNextSolves(t, '--webpack'));

test('Next.js with Turbopack', async (t) => {
  // Only so that it follows the links to the tools.
  await writeFiles(home, { 'next.config.js': "export default { turbopack: { root: '/' } };" });
  await assertNextSolves(t, '--turbopack');
});
