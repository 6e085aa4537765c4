// What certificates cost to keep and to check.
import { families, grid, measure } from '../native.mjs';
import { powerOfTen, spell, table, verdict, where, whole, worst } from '../report.mjs';

/** @import { Run } from '../native.mjs' */

/** @param {Run} run */
const share = (run) => (100 * run.checkCalls) / run.calls;

/** @returns {import('../report.mjs').Section} */
export function certificates() {
  const solver = ['certificate'];
  const dimensions = [1, 2, 3, 4];
  const small = grid({ solver, family: families().smooth, n: dimensions, digits: [9], seed: [1, 2, 3] });
  const large = [
    ...grid({ solver, family: ['skewed'], n: [6, 8, 10], digits: [6], seed: [1] }),
    ...grid({ solver, family: ['facets', 'program'], n: [5], digits: [6], seed: [1] }),
  ];
  const runs = measure([...small, ...large], { timed: true });
  /** @type {(name: string, some: Run[]) => (string | number)[]} */
  const row = (name, some) => {
    const figures = [
      whole(worst(some, (run) => run.checkCalls)),
      `${whole(worst(some, share))}%`,
      spell(worst(some, (run) => run.bytes) / 1000),
      spell(worst(some, (run) => run.checkMillis)),
    ];
    const proved = some.every((run) => run.proved);
    return [name, some[0].n, powerOfTen(some[0].digits), ...figures.map((figure) => (proved ? figure : 'cut off'))];
  };
  const groups = dimensions.map((n) => ({ place: `n = ${n}`, runs: where(runs, { n, digits: 9 }) }));
  const rows = [
    ...groups.map((group) => row('smooth', group.runs)),
    ...runs.slice(small.length).map((run) => row(`\`${run.family}\``, [run])),
  ];
  return {
    text: `## Certificates

Native. A row for the smooth families has the worst of 3 seeds of each. The time includes the oracle's.

${table(['Problem', 'n', 'ρ', 'Questions to check', 'Share of those to solve', 'Size, kB', 'Time to check, ms'], rows)}`,
    verdicts: [
      verdict(
        'Checking a smooth problem at ρ = 10⁹ and n ≤ 4 takes under half the questions of solving',
        groups.map((group) => ({ ...group, value: worst(group.runs, share), limit: 50 })),
        '%',
      ),
    ],
  };
}
