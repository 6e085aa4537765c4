// Counts on the smooth families: with values, with a good start, and as the radius grows.
import { families, grid, measure } from '../native.mjs';
import { atLeast, mean, powerOfTen, spell, table, verdict, where, whole, worst } from '../report.mjs';

/** @import { Run } from '../native.mjs' */
/** @import { Section } from '../report.mjs' */

/** @param {Run} run */
const calls = (run) => run.calls;

/** @returns {Section} */
export function values() {
  const dimensions = [2, 3, 4, 5, 6, 7, 8];
  const { smooth } = families();
  const jobs = grid({ solver: ['values'], family: smooth, n: dimensions, digits: [6], seed: [1, 2], seconds: [8] });
  const runs = measure(jobs, { timed: false });
  /** @param {number} n */
  const aim = (n) => 2 * 3 ** n + 25 * n ** 2;
  const cells = smooth.flatMap((family) =>
    dimensions.map((n) => {
      const own = where(runs, { family, n });
      return { family, place: `n = ${n} (\`${family}\`)`, runs: own, most: worst(own, calls), n };
    }),
  );
  const rows = smooth.map((family) => [
    `\`${family}\``,
    ...where(cells, { family }).map(
      (c) => `${atLeast(c.runs, whole(c.most))} (${whole(worst(c.runs, (r) => r.firstHit))})`,
    ),
  ]);
  return {
    text: `## Evaluations with \`minimizeValue\`

Calls of the objective at ρ = 10⁶, and in brackets the calls at the first hit. They include the default
audit. Each is the worse of 2 seeds.
A run is cut off after 8 s.

${table(['Family', ...dimensions.map((n) => `n = ${n}`)], rows)}`,
    verdicts: [
      verdict(
        'A smooth problem is proved in 2·3ⁿ + 25n² evaluations',
        cells.map((c) => ({ ...c, value: c.most / aim(c.n), limit: 1 })),
        '×',
      ),
    ],
  };
}

/**
 * Tabulates the mean comparisons by n and radius, and the growth from the first radius to the last.
 * @param {number[]} exponents
 * @param {boolean} warm
 */
function byRadius(exponents, warm) {
  const dimensions = [1, 2, 3, 4, 5, 6];
  const family = families().smooth;
  const jobs = grid({ solver: ['comparisons'], family, n: dimensions, digits: exponents, seed: [1], warm: [warm] });
  const all = measure(jobs, { timed: false });
  const lines = dimensions.map((n) => {
    const runs = where(all, { n });
    const means = exponents.map((digits) => mean(where(runs, { digits }), calls));
    return { place: `n = ${n}`, runs, means, value: means[means.length - 1] / means[0] };
  });
  const rows = lines.map((l) => [l.place, ...l.means.map((m) => atLeast(l.runs, whole(m))), `${spell(l.value)}×`]);
  return { lines, text: table(['', ...exponents.map((digits) => `ρ = ${powerOfTen(digits)}`), 'Growth'], rows) };
}

/** @returns {Section} */
export function start() {
  const { lines, text } = byRadius([6, 60], true);
  const figures = lines.map((line) => ({ ...line, limit: 1 }));
  return {
    text: `## Starting at the minimum

Mean comparisons on the smooth families, with \`start\` at the minimum. This is the cost of the proof alone.

${text}`,
    verdicts: [verdict('From the minimum, ρ = 10⁶⁰ costs no more than ρ = 10⁶', figures, '×')],
  };
}

/** @returns {Section} */
export function growth() {
  const { lines, text } = byRadius([6, 15, 30, 60], false);
  const figures = lines.map((line) => ({ ...line, limit: 12 }));
  return {
    text: `## Growth with the radius

Mean comparisons on the smooth families, with no \`start\`.

${text}`,
    verdicts: [verdict('From ρ = 10⁶ to 10⁶⁰ the count grows 12-fold at most', figures, '×')],
  };
}
