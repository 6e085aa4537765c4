import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The program that an environment variable names, or else the first of `names` on the PATH, or one of `places`.
 *
 * @param {string} variable
 * @param {string[]} names
 * @param {string[]} [places]
 */
export function findProgram(variable, names, places = []) {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} is set to ${chosen}, which does not exist.`);
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return chosen || [...onPath, ...places].find((path) => existsSync(path));
}
