import assert from 'node:assert/strict';
import { cp, readFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { install, installPacked, ROOT, run, temporaryFolder, tool, writeFiles } from './packed.js';

const { home, tarball, files } = await installPacked();

async function assertSolves(folder, name) {
  const program = `import { minimizeValue } from '${name}';
    const { status, point } = await minimizeValue(1, 100, ([x]) => (x - 42) ** 2, { timeoutMs: 1e9 });
    console.log(status, point[0]);`;
  await writeFiles(folder, { 'solve.js': program });
  // Node must also exit by itself.
  assert.equal(await run(folder, 'node', 'solve.js'), 'optimal 42\n');
}

test('the package holds the build, the licences and nothing else', () => {
  const others = files.filter((path) => !/^dist\/[\w-]+\.d\.c?ts$/.test(path) && path !== 'README.md');
  assert.deepEqual(others.sort(), [
    'LICENSE',
    'dist/NOTICES.txt',
    'dist/convic.global.js',
    'dist/convic.wasm',
    'dist/index.js',
    'dist/inline.cjs',
    'dist/inline.js',
    'package.json',
  ]);
});

test('the wasm is under 1.35 MB gzipped', async () => {
  const { length } = gzipSync(await readFile(join(home, 'node_modules/convic/dist/convic.wasm')), { level: 9 });
  assert.ok(length < 1_350_000, `it is ${length} bytes`);
});

test('it solves when installed from npm pack', () => assertSolves(home, 'convic'));

test('so does the build with the wasm inlined', () => assertSolves(home, 'convic/inline'));

test('it builds itself when installed from a git URL', async () => {
  const repository = await temporaryFolder();
  const paths = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of paths.split('\0').filter((path) => path && existsSync(join(ROOT, path)))) {
    await cp(join(ROOT, path), join(repository, path));
  }
  const git = (...args) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@invalid', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--message', 'Copy the checkout');
  await assertSolves(await install(`git+${pathToFileURL(repository)}`), 'convic');
});

test('publint finds no fault', () => tool(ROOT, 'publint', 'run', '--strict', tarball));

test('attw finds no fault', () => tool(ROOT, 'attw', tarball));

test('the types fit, with the DOM and with Node', async () => {
  await cp(new URL('types.ts', import.meta.url), join(home, 'types.ts'));
  const strictly = ['--noEmit', '--strict', '--target', 'es2022', 'types.ts'];
  await tool(home, 'tsc', ...strictly, '--module', 'preserve', '--lib', 'es2022,dom');
  const node = ['--types', 'node', '--typeRoots', join(ROOT, 'node_modules/@types')];
  await tool(home, 'tsc', ...strictly, '--module', 'nodenext', '--lib', 'es2022', ...node);
});

test('make run solves the GNSS example', async () => {
  const output = await run(ROOT, 'node', 'examples/gnss.js');
  assert.match(output, /true cycles: (.+)\nbest: +\1 .*\nrunner-up: .+\nratio: +8\.76\nstatus: +optimal/);
});
