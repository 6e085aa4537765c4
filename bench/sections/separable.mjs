// The shape 'separable': what it costs, and how well it tests its promise.
import { dot, list, source } from '../problems.mjs';
import { powerOfTen, spell, table, upTo, verdict, whole, worst } from '../report.mjs';

/** @typedef {(x: readonly number[]) => number} Objective */
/** @typedef {{ a: number[], op: '<=' | '=', b: number }} Row */
/** @typedef {{ f: Objective, bounds: [number, number][], constraints: Row[] }} Problem */

/** @type {(n: number, first: number, end: number, op: Row['op'], b: number) => Row} */
const limit = (n, first, end, op, b) => ({ a: list(n, (i) => +(first <= i && i < end)), op, b });

/** @type {(term: (v: number, i: number) => number) => Objective} */
const sum = (term) => (x) => x.reduce((total, v, i) => total + term(v, i), 0);

/**
 * A sample shared among strata, for the least variance.
 * @type {(n: number, each: number, capped: boolean, seed: number) => Problem}
 */
function allocation(n, each, capped, seed) {
  const draw = source(100 * seed + n);
  const spreads = list(n, () => draw(1, 1000));
  const caps = list(capped ? n / 5 : 0, (g) => limit(n, 5 * g, 5 * g + 5, '<=', draw(5 * each, 7 * each)));
  return {
    f: sum((v, i) => spreads[i] ** 2 / v),
    bounds: list(n, () => [1, n * each]),
    constraints: [limit(n, 0, n, '=', n * each), ...caps],
  };
}

/**
 * @param {Problem} problem
 * @param {{ byValues?: boolean, top?: number, certificate?: boolean }} [options]
 */
async function solve({ f, ...domain }, { byValues, ...options } = {}) {
  const { minimize, minimizeValue } = await import('convic');
  const all = { ...domain, ...options, shape: /** @type {const} */ ('separable') };
  const n = domain.bounds.length;
  return byValues ? minimizeValue(n, Infinity, f, all) : minimize(n, Infinity, (x, y) => f(x) - f(y), all);
}

/**
 * The time that a run would take if each call took one unit, with some calls at once.
 * @type {(problem: Problem, concurrency: number) => Promise<number>}
 */
async function rounds({ f, ...domain }, concurrency) {
  const { minimize } = await import('convic');
  let [count, round] = [0, /** @type {Promise<void> | undefined} */ (undefined)];
  /** @type {(x: number[], y: number[]) => Promise<number>} */
  async function oracle(x, y) {
    await (round ??= new Promise((resolve) => setImmediate(() => resolve(void (count++, (round = undefined))))));
    return f(x) - f(y);
  }
  await minimize(domain.bounds.length, Infinity, oracle, { ...domain, shape: 'separable', concurrency });
  return count;
}

async function costs() {
  const { verify } = await import('convic');
  /** @type {[n: number, digits: number, capped: boolean][]} */
  const sizes = [
    [10, 2, false],
    [10, 4, false],
    [10, 6, false],
    [50, 2, false],
    [50, 2, true],
    [200, 2, false],
    [200, 2, true],
  ];
  const [rows, cells] = /** @type {[(string | number)[][], Parameters<typeof verdict>[1]]} */ ([[], []]);
  for (const [n, digits, capped] of sizes) {
    const runs = [];
    for (const seed of upTo(n > 50 ? 1 : 3)) {
      const problem = allocation(n, 10 ** digits, capped, seed);
      const began = performance.now();
      const { status, comparisons, certificate } = await solve(problem, { certificate: true });
      const millis = performance.now() - began;
      const checked = certificate && (await verify(certificate, (x, y) => problem.f(x) - problem.f(y)));
      if (status !== 'optimal' || !checked?.valid) throw new Error(`n = ${n}, seed ${seed}: not proved`);
      const listed = (await solve(problem, { top: 5 })).comparisons;
      const speedUp = comparisons / (await rounds(problem, 8));
      runs.push({ comparisons, millis, checks: checked.comparisons, listed, speedUp });
    }
    const most = worst(runs, (run) => run.comparisons);
    const others = [worst(runs, (run) => run.listed), worst(runs, (run) => run.checks)].map(whole);
    const speedUp = `${spell(Math.min(...runs.map((run) => run.speedUp)))}×`;
    const time = whole(worst(runs, (run) => run.millis));
    rows.push([capped ? 'and groups of 5' : 'one total', n, powerOfTen(digits), whole(most), ...others, speedUp, time]);
    cells.push({ place: `n = ${n}`, value: most / (2 * n * n + 200 * n), limit: 1, runs: [] });
  }
  const head = ['Sums', 'n', 'Sample per stratum', 'Calls', 'With `top: 5`', 'To check', 'Sooner with 8 at once', 'ms'];
  return { text: table(head, rows), aim: verdict('At most 2n² + 200n calls', cells, '×') };
}

/**
 * Functions of the offset from a point. Those that break the promise have their least value, 0, there.
 * @type {Record<string, (n: number, draw: import('../problems.mjs').Draw) => Objective>}
 */
const kinds = {
  'True: equal terms, with ties that floats break': () => sum((v) => Math.hypot(0.7, 0.1 * v - 0.33)),
  'True: linear, at two decimal prices': () => sum((v, i) => (i % 3 ? 0.37 : 0.11) * (v + 0.5)),
  'False: least squares': (n, draw) => {
    const rows = list(n, () => list(n, () => draw(-99, 99) / 100));
    return (d) => rows.reduce((total, row) => total + dot(row, d) ** 2, 0);
  },
  'False: one pair in a valley': () => (d) => 50 * (d[0] - d[2]) ** 2 + dot(d, d) / 100,
  'False: differences of neighbours': (n) => (d) => sum((v, i) => 0.3 * Math.abs(v) + Math.abs(v - d[(i + 1) % n]))(d),
  'False: a maximum of terms': () => (d) => Math.max(...d.map(Math.abs)),
  'False: terms with ripples': () => sum((v) => v ** 2 / 50 + 3 * (1 - Math.cos(0.9 * v))),
};

async function promises() {
  const rows = [];
  for (const [kind, make] of Object.entries(kinds)) {
    for (const width of [4, 100]) {
      const counts = { breach: 0, right: 0, warned: 0, silent: 0 };
      for (const seed of upTo(36)) {
        const [draw, n] = [source(seed + width), [4, 8, 16][seed % 3]];
        const [best, g] = [list(n, () => draw(0, width)), make(n, draw)];
        const f = /** @type {Objective} */ ((x) => g(x.map((v, i) => v - best[i])));
        const constraints = seed % 2 ? [limit(n, 0, n, '=', sum((v) => v)(best))] : [];
        const result = await solve({ f, bounds: list(n, () => [0, width]), constraints }, { byValues: seed % 4 > 1 });
        if (result.status !== 'optimal') counts.breach++;
        else if (kind.startsWith('True') || f(result.point) === 0) counts.right++;
        else counts[result.warnings?.length ? 'warned' : 'silent']++;
      }
      rows.push([kind, `0 to ${width}`, ...Object.values(counts)]);
    }
  }
  return table(
    ['Promise', 'Range', 'Breach reported', 'Optimal', 'Wrong point, warned', 'Wrong point, no warning'],
    rows,
  );
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function separable() {
  const { text, aim } = await costs();
  return {
    text: `## Separable problems

In Node, by comparisons, with \`shape: 'separable'\`. A sample is shared among n strata for the least variance, and each
stratum may take all of it. Each figure is the worst of 3 seeds, or of one at n = 200. The speed-up counts rounds of calls that all take equally
long. The time is that of a run with a certificate, and includes the oracle's.

${text}

How the test of the promise fares, in 36 runs a row: n = 4, 8 and 16, with and without a fixed total, by comparisons and
by values. A false promise that is not caught often still leads to the true minimum, which counts as optimal here.

${await promises()}`,
    verdicts: [aim],
  };
}
