import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

/** Imports a TypeScript module of the site, which Node 20 cannot do unaided. */
export async function importSource(path) {
  const entry = fileURLToPath(new URL(`../src/${path}`, import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

/** Seeded integers from -reach to reach. */
export function randomIntegers(seed) {
  let state = seed;
  return (reach) => {
    state = (state * 48271) % 2147483647;
    return ((state >> 8) % (2 * reach + 1)) - reach;
  };
}

/** The value of a form's objective, at coordinates that are listed in the order of its names. */
export function valueAt({ source, names, domain }, coordinates) {
  const point = domain.variables ? Object.fromEntries(names.map((name, i) => [name, coordinates[i]])) : coordinates;
  return new Function(`return ${source}`)()(point);
}
