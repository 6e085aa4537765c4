// Sets up the manual's examples, for the tests and for the benchmark of the recipes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const LIBRARIES = ['toolchains/node_modules', '../../node_modules'].map((path) =>
  fileURLToPath(new URL(path, import.meta.url)),
);

/**
 * Writes an example's files, and links in the libraries that they import, other than convic.
 *
 * @param {string} folder
 * @param {Record<string, string>} files
 */
export async function writeExample(folder, files) {
  await mkdir(join(folder, 'node_modules'), { recursive: true });
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const imports = String(Object.values(files)).matchAll(/(?:from|import) '([\w-]+)['/]/g);
  for (const name of new Set(Array.from(imports, ([, name]) => name))) {
    const library = LIBRARIES.map((home) => join(home, name)).find((path) => existsSync(path));
    if (library) await symlink(library, join(folder, 'node_modules', name));
  }
}

/** A server that takes this long to end by itself is taken to hang. */
const HANG_MS = 60_000;

/**
 * Starts copies of a folder's server.js on 127.0.0.1. `stop` rejects unless each ends by itself when asked to.
 *
 * @param {string} folder
 * @param {number} count
 */
export async function startServers(folder, count) {
  const servers = Array.from({ length: count }, () => {
    const child = spawn('node', ['server.js', '127.0.0.1', '0'], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
    const ended = once(child, 'exit');
    const url = Promise.race([once(child.stdout, 'data'), ended.then(() => Promise.reject(new Error('no server')))]);
    return { child, ended, url };
  });
  async function stop() {
    const timer = setTimeout(() => servers.forEach(({ child }) => child.kill('SIGKILL')), HANG_MS);
    const endings = await Promise.all(servers.map(({ child, ended }) => (child.kill(), ended)));
    clearTimeout(timer);
    if (endings.some(([code]) => code !== 0)) throw new Error(`a server did not end by itself: ${endings}`);
  }
  return { urls: await Promise.all(servers.map(async ({ url }) => String(await url).trim())), stop };
}
