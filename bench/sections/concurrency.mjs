// How much sooner a run ends with several calls at once, on a simulated clock.
import { minimize, minimizeValue } from 'convic';
import { quadratic } from '../problems.mjs';
import { uniform } from '../random.mjs';
import { mean, spell, table, upTo, verdict } from '../report.mjs';

/** @typedef {<A extends unknown[], R>(g: (...args: A) => R) => (...args: A) => Promise<R>} Slow */
/** @typedef {{ status: string, point: number[] | null }} Ending */
/** @typedef {Ending & { ticks: number, calls: number, proved: boolean }} Timed */
/** @typedef {(slow: Slow, concurrency: number, seed: number) => Promise<Ending>} Solve */

const CONCURRENCIES = [2, 4, 8, 16, 32, 64];
const SEEDS = upTo(3);

/** A solver at work uses a slice of some milliseconds in each turn of the event loop, so short turns show that it waits. */
async function untilIdle() {
  for (let short = 0; short < 4;) {
    const began = performance.now();
    await new Promise(setImmediate);
    short = performance.now() - began < 1 ? short + 1 : 0;
  }
}

/**
 * Runs a solve whose calls take 0.5 to 1.5 ticks each. The solver's own work takes none.
 * @param {Solve} solve
 * @param {number} concurrency
 * @param {number} seed
 * @returns {Promise<Timed>}
 */
async function timed(solve, concurrency, seed) {
  const random = uniform(seed);
  /** @type {{ due: number, answer: () => void }[]} */
  const pending = [];
  let [ticks, calls, done] = [0, 0, false];
  /** @type {Slow} */
  const slow =
    (g) =>
    (...args) =>
      new Promise((resolve) => {
        calls++;
        pending.push({ due: ticks + 0.5 + random(), answer: () => resolve(g(...args)) });
      });
  const run = solve(slow, concurrency, seed).finally(() => (done = true));
  for (await untilIdle(); !done; await untilIdle()) {
    const next = pending.sort((a, b) => b.due - a.due).pop();
    ticks = next?.due ?? ticks;
    next?.answer();
  }
  const { status, point } = await run;
  return { status, point, ticks, calls, proved: status !== 'stopped' };
}

/** @type {(n: number) => Solve} */
const byValues = (n) => (slow, concurrency, seed) =>
  minimizeValue(n, 1e6, slow(quadratic(n, 6, seed).value), { concurrency });

/** @type {(n: number) => Solve} */
const byComparisons = (n) => (slow, concurrency, seed) => {
  const { value } = quadratic(n, 6, seed);
  return minimize(
    n,
    1e6,
    slow((x, y) => value(x) <= value(y)),
    { concurrency },
  );
};

/** The best setting of the simulated judge. @param {number} seed */
const ideal = (seed) => [20 + 15 * seed, 85 - 20 * seed];

/** @type {(point: number[], seed: number) => number} */
const distance = (point, seed) => Math.hypot(...ideal(seed).map((best, i) => point[i] - best));

/** @type {Solve} */
function withNoise(slow, concurrency, seed) {
  const random = uniform(100 + seed);
  /** @type {(x: number[], y: number[]) => boolean} */
  const judge = (x, y) => random() < 1 / (1 + Math.exp((distance(x, seed) - distance(y, seed)) / 4));
  const bounds = upTo(2).map(() => [0, 100]);
  return minimize(2, Infinity, slow(judge), { bounds, noise: true, concurrency });
}

/** @param {Solve} solve */
async function survey(solve) {
  const columns = [];
  for (const concurrency of [1, ...CONCURRENCIES]) {
    const runs = [];
    for (const seed of SEEDS) runs.push(await timed(solve, concurrency, seed));
    columns.push({ runs, ticks: mean(runs, (run) => run.ticks), calls: mean(runs, (run) => run.calls) });
  }
  const [alone] = columns;
  return columns.map((column) => ({
    ...column,
    sooner: alone.ticks / column.ticks,
    extra: column.calls / alone.calls,
  }));
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function concurrency() {
  const solves = {
    'Values, n = 3': byValues(3),
    'Values, n = 5': byValues(5),
    'Comparisons, n = 4': byComparisons(4),
    'Comparisons, n = 6': byComparisons(6),
    '`noise`, n = 2': withNoise,
  };
  const surveys = [];
  for (const [place, solve] of Object.entries(solves)) surveys.push({ place, columns: await survey(solve) });
  const rows = surveys.map(({ place, columns: [alone, ...rest] }) => [
    place,
    `${spell(alone.calls)} calls`,
    ...rest.map(({ sooner, extra }) => `${sooner.toFixed(1)} (${extra.toFixed(2)})`),
  ]);
  const misses = surveys[surveys.length - 1].columns.map(({ runs }) =>
    (runs.reduce((sum, { point }, i) => sum + distance(point ?? [], SEEDS[i]), 0) / runs.length).toFixed(1),
  );
  const atEight = surveys.map(({ place, columns }) => ({ place, ...columns[1 + CONCURRENCIES.indexOf(8)] }));
  return {
    text: `## Several calls at once

How many times sooner a run ends with \`concurrency: k\` than with 1, and in brackets how many times the calls it makes.
Each call takes a random 0.5 to 1.5 ticks of a simulated clock, and the solver's own work takes none. Each figure is the
geometric mean of ${SEEDS.length} seeds. The exact runs are on slanted quadratic valleys at ρ = 10⁶. The \`noise\` runs end by
themselves, in a box of 101 × 101, with a simulated judge whose odds for the point that is nearer to its ideal are
e^(d/4) when the distances differ by d.

${table(['Run', 'k = 1', ...CONCURRENCIES], [...rows, ['Its mean distance from the ideal', ...misses]])}`,
    verdicts: [
      verdict(
        'With 8 at once a run takes at most 40% of the time',
        atEight.map((row) => ({ ...row, value: 100 / row.sooner, limit: 40 })),
        '%',
      ),
      verdict(
        'With 8 at once a run makes at most twice the calls',
        atEight.map((row) => ({ ...row, value: row.extra, limit: 2 })),
      ),
    ],
  };
}
