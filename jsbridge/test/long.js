// Problems that take far longer than any test, for the tests of stopping and yielding.
import { random } from './helpers.js';

const distance = (point) => point.reduce((sum, x, i) => sum + (x - 1000 * i) ** 2, 0);

/** The first three arguments of `minimize`. A proof needs over 3¹² comparisons. */
export const endless = [12, 1e6, (x, y) => distance(x) <= distance(y)];

/** A market split: equalities over 0/1 variables, whose search for a first point needs no question. */
export const questionFree = (() => {
  const [n, next] = [32, random(1)];
  const constraints = Array.from({ length: 4 }, () => {
    const a = Array.from({ length: n }, () => Math.floor(100 * next()));
    return { a, op: '=', b: Math.floor(a.reduce((sum, weight) => sum + weight) / 2) };
  });
  return { n, options: { bounds: Array.from({ length: n }, () => [0, 1]), constraints, maxComparisons: 1 } };
})();
