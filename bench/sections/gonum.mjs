// Natively, against two of gonum's continuous methods.
import { families, grid, measure } from '../native.mjs';
import { hits, mean, spell, table, verdict, where, whole } from '../report.mjs';

/** @import { Run } from '../native.mjs' */

const names = { values: 'convic', cmaes: 'CMA-ES', neldermead: 'Nelder–Mead' };
const solvers = /** @type {(keyof names)[]} */ (Object.keys(names));
const dimensions = [2, 3, 4, 5, 6];
const kinked = ['sumabs', 'maxabs', 'facets'];

/** @param {Run[]} runs */
const time = (runs) => mean(runs, (run) => run.millis);

/** @param {Run[]} runs */
function tabulate(runs) {
  const rows = dimensions.flatMap((n) =>
    solvers.map((solver) => {
      const own = where(runs, { n, solver });
      const found = where(own, { hit: true });
      const first = found.length > 0 ? whole(mean(found, (run) => Math.max(1, run.firstHit))) : '';
      const proofs = where(own, { proved: true }).length;
      return [n, names[solver], hits(own), proofs, first, whole(mean(own, (run) => run.calls)), spell(time(own))];
    }),
  );
  return table(['n', 'Solver', 'Exact hits', 'Proofs', 'Evaluations to the hit', 'Evaluations', 'Time, ms'], rows);
}

/**
 * Returns our time as a multiple of a rival's, for each n.
 * @param {Run[]} all
 * @param {keyof names} rival
 */
const against = (all, rival) =>
  dimensions.map((n) => {
    const runs = where(all, { n, solver: 'values' });
    return { place: `n = ${n}`, runs, value: time(runs) / time(where(all, { n, solver: rival })), limit: 1 };
  });

/** @returns {import('../report.mjs').Section} */
export function gonum() {
  /** @type {(family: string[], seed: number[]) => Run[]} */
  const race = (family, seed) =>
    measure(grid({ n: dimensions, family, digits: [6], seed, solver: solvers, seconds: [5] }), { timed: true });
  const smooth = race(families().smooth, [1, 2, 3, 4, 5]);
  const rough = race(kinked, [1, 2]);
  return {
    text: `## Natively, against CMA-ES and Nelder–Mead

All three get the values of the same objective at ρ = 10⁶, and its time is included. The rivals are gonum's, with its
default rules for stopping. They start at the origin with steps of ρ/3, and see the value of the nearest integer point.
CMA-ES has a population of 10n. A rival scores a hit if it ever meets a minimum, though it cannot know that it has. A run
is cut off after 5 s. Figures are means.

The smooth families:

${tabulate(smooth)}

Families with kinks (${kinked.map((name) => `\`${name}\``).join(', ')}):

${tabulate(rough)}`,
    verdicts: [
      verdict('On smooth families, a proof takes no longer than CMA-ES takes to stop', against(smooth, 'cmaes'), '×'),
      verdict('With kinks, a proof takes no longer than CMA-ES takes to stop', against(rough, 'cmaes'), '×'),
      verdict('On smooth families, no longer than Nelder–Mead takes to stop', against(smooth, 'neldermead'), '×'),
    ],
    panel: {
      title: 'Native time on smooth families, in ms',
      series: solvers.map((solver) => ({
        name: `${names[solver]}: ${hits(where(smooth, { solver }))} exact`,
        points: dimensions.map((n) => [n, time(where(smooth, { n, solver }))]),
      })),
    },
  };
}
