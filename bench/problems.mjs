// Seeded problems for the sections that run in Node.

/** @typedef {(low: number, high: number) => number} Draw */

/**
 * Returns a source of integers from low to high, by the minimal standard generator of Park and Miller.
 * @param {number} seed
 * @returns {Draw}
 */
export function source(seed) {
  let state = 1 + ((seed * 1234567891) % 2147483646);
  return (low, high) => {
    state = (state * 48271) % 2147483647;
    return low + Math.floor((state / 2147483647) * (high - low + 1));
  };
}

/**
 * @template T
 * @param {number} length
 * @param {(i: number) => T} entry
 */
export const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));

/**
 * @param {readonly number[]} u
 * @param {readonly number[]} v
 */
export function dot(u, v) {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

/**
 * Returns ‖rows·(x − near) − offsets‖² for a slanted valley with a fractional centre, within half the radius of the
 * origin. `value` is rounded far from the centre, and `exactValue` is not.
 * @param {number} n
 * @param {number} digits The radius is 10^digits.
 * @param {number} seed
 */
export function quadratic(n, digits, seed) {
  const draw = source(100 * seed + n);
  const side = Math.floor(60 / n);
  const rows = list(n, (i) => list(n, (j) => (i === j ? 100 : draw(-side, side))));
  for (let shear = 0; shear < 2 * n && n > 1; shear++) {
    const [to, sign] = [draw(0, n - 1), 2 * draw(0, 1) - 1];
    const from = (to + draw(1, n - 1)) % n;
    for (const row of rows) row[to] += sign * row[from];
  }
  const offsets = list(n, () => draw(-40, 40));
  const shrink = BigInt(Math.ceil(2 * Math.sqrt(n)) * (2 * draw(0, 1) - 1));
  const exactNear = list(n, () => BigInt(list(digits, () => draw(0, 9)).join('')) / shrink);
  const near = exactNear.map(Number);
  return {
    /** @param {readonly number[]} x */
    value(x) {
      const z = x.map((v, i) => v - near[i]);
      return rows.reduce((sum, row, i) => sum + (dot(row, z) - offsets[i]) ** 2, 0);
    },
    /** @param {readonly bigint[]} x */
    exactValue(x) {
      const z = x.map((v, i) => v - exactNear[i]);
      const terms = rows.map((row, i) => z.reduce((sum, v, j) => sum + BigInt(row[j]) * v, BigInt(-offsets[i])));
      return terms.reduce((sum, term) => sum + term * term, 0n);
    },
  };
}

/**
 * Minimise cost·x over the integers from 0 to `top` that meet the constraints.
 * @typedef {{ cost: number[], top: number, constraints: { a: number[], op: '<=' | '>=' | '=', b: number }[] }} Program
 */

/** @type {Record<string, (n: number, draw: Draw) => Program>} */
const builders = {
  packing: (n, draw) => ({
    cost: list(n, () => -draw(50, 150)),
    top: 10_000,
    constraints: list(n + 1, () => ({ a: list(n, () => draw(10, 99)), op: '<=', b: draw(200_000, 300_000) })),
  }),
  polytope(n, draw) {
    const inside = list(n, () => draw(200, 800));
    const normals = list(4 * n, () => list(n, () => draw(-99, 99)));
    const constraints = normals.map((a) => ({ a, op: /** @type {const} */ ('<='), b: dot(a, inside) + draw(0, 9999) }));
    return { cost: list(n, () => draw(-99, 99)), top: 1000, constraints };
  },
  equality(n, draw) {
    const a = list(n, () => draw(10_000, 99_999));
    const inside = list(n, () => draw(0, 1000));
    return { cost: list(n, () => draw(1, 99)), top: 10_000, constraints: [{ a, op: '=', b: dot(a, inside) }] };
  },
};

export const programKinds = Object.keys(builders);

/**
 * Returns an integer program that has a solution.
 * @param {string} kind
 * @param {number} n
 * @param {number} seed
 */
export const program = (kind, n, seed) => builders[kind](n, source(100 * seed + n));
