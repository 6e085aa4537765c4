// What the exact minimum costs when answers are reversed at random.
import { minimize } from 'convic';
import { quadratic } from '../problems.mjs';
import { uniform } from '../random.mjs';
import { mean, powerOfTen, spell, table, upTo, where, whole, worst } from '../report.mjs';

const CASES = [
  { n: 1, digits: 6, errorRate: 0.1, runs: 400 },
  { n: 2, digits: 1, errorRate: 0.1, runs: 200 },
  { n: 2, digits: 6, errorRate: 0.02, runs: 200 },
  { n: 2, digits: 6, errorRate: 0.1, runs: 200 },
  { n: 2, digits: 6, errorRate: 0.25, runs: 100 },
  { n: 3, digits: 6, errorRate: 0.1, runs: 100 },
  { n: 4, digits: 6, errorRate: 0.1, runs: 40 },
  { n: 6, digits: 6, errorRate: 0.1, runs: 5 },
];

/**
 * @param {(typeof CASES)[number]} problem
 * @param {number} seed
 */
async function trial({ n, digits, errorRate }, seed) {
  const { value } = quadratic(n, digits, seed);
  const random = uniform(seed);
  const faultless = await minimize(n, 10 ** digits, (x, y) => value(x) <= value(y));
  /** @type {(x: number[], y: number[]) => boolean} */
  const slipping = (x, y) => value(x) <= value(y) !== random() < errorRate;
  const { status, point, comparisons } = await minimize(n, 10 ** digits, slipping, { errorRate });
  const right = point !== null && faultless.point !== null && value(point) === value(faultless.point);
  return { status, right, comparisons, ratio: comparisons / faultless.comparisons };
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function errorRate() {
  const rows = [];
  for (const problem of CASES) {
    const runs = [];
    for (const seed of upTo(problem.runs)) runs.push(await trial(problem, seed));
    rows.push([
      problem.n,
      powerOfTen(problem.digits),
      problem.errorRate,
      whole(mean(runs, (run) => run.comparisons)),
      `${spell(mean(runs, (run) => run.ratio))}×`,
      `${spell(worst(runs, (run) => run.ratio))}×`,
      `${where(runs, { status: 'confirmed', right: false }).length} of ${runs.length}`,
      runs.length - where(runs, { status: 'confirmed' }).length,
    ]);
  }
  const head = [
    'n',
    'ρ',
    '`errorRate`',
    'Questions',
    'Cost, mean',
    'Cost, worst',
    'Confirmed and wrong',
    'Not confirmed',
  ];
  return {
    text: `## Answers reversed at random

Slanted quadratic valleys, with a simulated judge that reverses each answer with exactly the stated chance. The confidence
is the default, 0.95. The cost is a multiple of the questions that a faultless judge gets on the same problem.

${table(head, rows)}`,
  };
}
