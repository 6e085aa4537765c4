// Seeded functions that are nearly convic, on boxes small enough for brute force.
import { upTo } from './report.mjs';

/** @typedef {(x: number[]) => number} Model */

/**
 * Returns a tilted bowl on the unit cube, with its bottom inside.
 * @param {number} n
 * @param {() => number} random
 * @returns {Model}
 */
function bowl(n, random) {
  const bottom = upTo(n).map(() => 0.1 + 0.8 * random());
  const rows = upTo(n).map((i) => upTo(i).map((j) => (j === i ? 0.5 + 1.5 * random() : 2 * random() - 1)));
  return (x) => rows.reduce((sum, row) => sum + row.reduce((t, a, j) => t + a * (x[j] - bottom[j]), 0) ** 2, 0);
}

/**
 * Each kind makes its flaw from two bowls, f and g. It is allowed where g is low.
 * @type {Record<string, (f: Model, g: Model, n: number) => Model>}
 */
export const kinds = {
  'A clamp': (f, _, n) => (x) => Math.min(f(x), 0.01 * n * n),
  'A flat penalty': (f, g, n) => (x) => (g(x) > 0.04 * n ? 1e6 : f(x)),
  'A penalty added': (f, g, n) => (x) => f(x) + (g(x) > 0.04 * n ? 1000 : 0),
  '`Infinity`': (f, g, n) => (x) => (g(x) > 0.04 * n ? Infinity : f(x)),
  'A rounded score': (f) => (x) => Math.round(100 * Math.sqrt(f(x))),
  'A second basin': (f, g) => (x) => Math.min(f(x) + 0.01, 2 * g(x)),
  'A curved valley': (f, g) => (x) => f(x) + 100 * (Math.sqrt(g(x)) - 0.3) ** 2,
  'A cost per batch': (f) => (x) => f(x) + 0.03 * Math.ceil(10 * x.reduce((sum, v) => sum + v)),
};

/**
 * Returns a model on the integers from 0 to `top`, and its least value.
 * @param {string} kind
 * @param {number} n
 * @param {number} top
 * @param {() => number} random
 */
export function model(kind, n, top, random) {
  const onCube = kinds[kind](bowl(n, random), bowl(n, random), n);
  /** @type {Model} */
  const f = (x) => onCube(x.map((v) => v / top));
  let least = Infinity;
  for (let index = 0; index < (top + 1) ** n; index++) {
    least = Math.min(least, f(upTo(n).map((i) => Math.floor(index / (top + 1) ** (i - 1)) % (top + 1))));
  }
  return { f, least };
}
