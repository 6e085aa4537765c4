// Installs the package as users get it, in a folder outside the checkout.
import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A command that takes this long is taken to hang. */
const HANG_MS = 600_000;

const folders = [];
after(() => Promise.all(folders.map((folder) => rm(folder, { recursive: true }))));

/** Runs a command and returns what it printed. A failure shows that too. */
export async function run(cwd, command, ...args) {
  // Without this, a child would take itself for part of the test run.
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: HANG_MS })).stdout;
  } catch (error) {
    error.message += error.stdout;
    throw error;
  }
}

/** Runs one of the project's development tools. */
export const tool = (cwd, name, ...args) => run(cwd, join(ROOT, 'node_modules/.bin', name), ...args);

export async function temporaryFolder() {
  folders.push(await mkdtemp(join(tmpdir(), 'convic-test-')));
  return folders.at(-1);
}

export async function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
}

/** Makes a project that depends on `spec`, and returns its folder. */
export async function install(spec) {
  const home = await temporaryFolder();
  await writeFiles(home, { 'package.json': '{ "type": "module", "private": true }' });
  await run(home, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', spec);
  return home;
}

/** Packs what `make build` made, and installs it. */
export async function installPacked() {
  const folder = await temporaryFolder();
  const report = await run(ROOT, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder);
  const [{ filename, files }] = JSON.parse(report);
  const tarball = join(folder, filename);
  return { home: await install(tarball), tarball, files: files.map(({ path }) => path) };
}
