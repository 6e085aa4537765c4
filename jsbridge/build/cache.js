// Keeps what the build's slow steps made, so that a step runs again only when its inputs change.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** `npm ci` empties it, so nothing in it was made by other versions of the tools. */
export const CACHE = fileURLToPath(new URL('../../node_modules/.cache/convic', import.meta.url));
mkdirSync(CACHE, { recursive: true });

/**
 * The names and contents of the sources in a folder.
 *
 * @param {string} folder
 */
export function contentsOf(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.[jt]s$/.test(path))
    .flatMap((path) => [path, readFileSync(join(folder, path))]);
}

const scripts = contentsOf(fileURLToPath(new URL('.', import.meta.url)));

/**
 * Returns what `make` makes of `inputs`. The build's own scripts count among them.
 *
 * @param {string} name
 * @param {(string | Buffer)[]} inputs
 * @param {() => Buffer | Promise<Buffer>} make
 */
export async function cached(name, inputs, make) {
  const [file, stamp] = [join(CACHE, name), join(CACHE, `${name}.sha256`)];
  const digest = [...scripts, ...inputs].reduce((hash, input) => hash.update(input), createHash('sha256')).digest();
  if (existsSync(stamp) && digest.equals(readFileSync(stamp))) return readFileSync(file);
  const made = await make();
  rmSync(stamp, { force: true });
  writeFileSync(file, made);
  writeFileSync(stamp, digest);
  return made;
}
