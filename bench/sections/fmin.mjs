// In Node, against the Nelder–Mead method of fmin.
import { quadratic } from '../problems.mjs';
import { hits, mean, spell, table, upTo, verdict, where, whole } from '../report.mjs';
import { patience, timed } from '../timing.mjs';

/** @typedef {(f: (x: number[]) => number, start: number[], options: object) => { x: number[] }} NelderMead */

/** @returns {Promise<NelderMead>} */
async function load() {
  // fmin 0.0.4 assigns to an undeclared i, and as a module it exports through a global.
  const globals = Object.assign(globalThis, { i: 0 });
  await import(import.meta.resolve('fmin'));
  return Reflect.get(globals, 'fmin').nelderMead;
}

const [rho, seeds] = [1e6, 10];
const dimensions = [2, 3, 4, 5, 6];

/** @returns {Promise<import('../report.mjs').Section>} */
export async function fmin() {
  const { minimizeValue } = await import('convic');
  const nelderMead = await load();
  /** @type {Record<string, (n: number, f: (x: number[]) => number) => Promise<{ point: number[], proved: boolean }>>} */
  const solvers = {
    async convic(n, f) {
      const { point, status } = await minimizeValue(n, rho, f);
      return { point: point ?? [], proved: status === 'optimal' };
    },
    'fmin, rounded at each step': (n, f) => descend(n, (x) => f(x.map(Math.round))),
    'fmin, rounded at the end': (n, f) => descend(n, f),
  };
  /** @type {(typeof solvers)[string]} */
  async function descend(n, f) {
    const { x } = nelderMead(f, Array(n).fill(0), { zeroDelta: rho / 3, maxIterations: 1000 * n });
    return { point: x.map(Math.round), proved: false };
  }

  /** @type {{ n: number, solver: string, hit: boolean, proved: boolean, calls: number, millis: number }[]} */
  const runs = [];
  for (const n of dimensions) {
    for (const seed of upTo(seeds)) {
      const { value } = quadratic(n, 6, seed);
      let least = Infinity;
      for (const [solver, solve] of Object.entries(solvers)) {
        let calls = 0;
        const { result, millis } = await timed(() => {
          calls = 0;
          return solve(n, (x) => (calls++, value(x)));
        });
        if (result.proved) least = value(result.point);
        if (!(least <= value(result.point))) throw new Error(`convic missed the minimum at n = ${n}, seed ${seed}`);
        runs.push({ n, solver, hit: value(result.point) === least, proved: result.proved, calls, millis });
      }
    }
  }
  /** @type {(n: number, solver: string) => number} */
  const time = (n, solver) => mean(where(runs, { n, solver }), (run) => run.millis);
  const names = Object.keys(solvers);
  const rows = dimensions.flatMap((n) =>
    names.map((solver) => {
      const own = where(runs, { n, solver });
      return [n, solver, hits(own), whole(mean(own, (run) => run.calls)), spell(time(n, solver))];
    }),
  );
  const ratios = dimensions.map((n) => ({ place: `n = ${n}`, runs: [], value: time(n, names[0]) / time(n, names[1]) }));
  return {
    text: `## In Node, against fmin

The shipped wasm against the Nelder–Mead method of \`fmin\`, on ${seeds} slanted quadratics for each n, at ρ = 10⁶. It starts at the
origin with steps of ρ/3, and may take 1000n iterations. Rounding only at the end needs an objective that is defined
between the integers, which convic does not. Figures are means, and each time is the best of ${patience} ms of repeats.

${table(['n', 'Solver', 'Exact hits', 'Evaluations', 'Time, ms'], rows)}`,
    verdicts: [
      verdict(
        'In Node, a proof takes no longer than `fmin` takes to stop',
        ratios.map((ratio) => ({ ...ratio, limit: 1 })),
        '×',
      ),
    ],
  };
}
