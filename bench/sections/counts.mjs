// Comparisons on every family.
import { families, grid, measure } from '../native.mjs';
import { atLeast, mean, powerOfTen, spell, table, upTo, verdict, where, whole, worst } from '../report.mjs';

/** @import { Job, Run } from '../native.mjs' */
/** @import { Section } from '../report.mjs' */

/** @param {Pick<Job, 'n' | 'digits'>} job */
const floor = ({ n, digits }) => 3 ** (n - 1) * Math.log2(2 * 10 ** digits - 1);
/** @param {Run} run */
const cost = (run) => run.calls / floor(run);
/** @param {Run} run */
const finding = (run) => Math.max(1, run.firstHit) / floor(run);

/** The aims for the mean and the worst case, as multiples of the floor. */
const aims = [
  { n: 1, mean: 2.2, worst: 2.4, seeds: 3 },
  { n: 2, mean: 4.6, worst: 10, seeds: 3 },
  { n: 3, mean: 4, worst: 14, seeds: 3 },
  { n: 4, mean: 3, worst: 14, seeds: 3 },
  { n: 5, mean: 2.4, worst: 14, seeds: 2 },
  { n: 6, mean: 2.1, worst: 16, seeds: 1 },
  { n: 8, mean: 2, worst: 4, seeds: 1 },
];
const seconds = 10;

/** @returns {Section} */
export function counts() {
  const { all, smooth } = families();
  const jobs = aims.flatMap(({ n, worst, seeds }) => {
    const limits = { budget: [Math.ceil(1.5 * worst * floor({ n, digits: 6 }))], seconds: [seconds] };
    return grid({ solver: ['comparisons'], family: all, n: [n], digits: [6], seed: upTo(seeds), ...limits });
  });
  const runs = measure(jobs, { timed: false });
  const columns = aims.map((aim) => ({ aim, place: `n = ${aim.n}`, runs: where(runs, { n: aim.n }) }));
  /** @type {(name: string, cell: (runs: Run[]) => string) => string[]} */
  const row = (name, cell) => [name, ...columns.map((column) => cell(column.runs))];
  /** @param {Run[]} some */
  const meanCost = (some) => atLeast(some, spell(mean(some, cost)));
  /** @param {Run[]} some */
  const both = (some) => `${meanCost(some)}${some.every((r) => r.hit) ? ` (${spell(mean(some, finding))})` : ''}`;
  /** @type {(name: string, figure: (runs: Run[]) => number) => import('../plot.mjs').Series} */
  const series = (name, figure) => ({ name, points: columns.map((c) => [c.aim.n, figure(c.runs)]) });
  /** @param {Run[]} some */
  const easy = (some) => some.filter((run) => smooth.includes(run.family));

  const rows = [
    row('The floor', (some) => whole(floor(some[0]))),
    row('Seeds', (some) => String(some.length / all.length)),
    ...all.map((family) => row(`\`${family}\``, (some) => both(where(some, { family })))),
    row('**Mean**', meanCost),
    row('**Worst**', (some) => atLeast(some, spell(worst(some, cost)))),
    ['Cut off at', ...aims.map((aim) => spell(1.5 * aim.worst))],
  ];
  const eachFamily = columns.flatMap(({ aim, place, runs }) =>
    all.map((family) => {
      const own = where(runs, { family });
      return { place: `${place} (\`${family}\`)`, value: worst(own, cost), limit: aim.worst, runs: own };
    }),
  );
  return {
    text: `## Comparisons at ρ = 10⁶

The floor, 3^(n−1)·log₂(2ρ − 1), is the published lower bound for the worst case. An easy problem can come in under it.
Each cell is the mean count as a multiple of the floor, and in brackets the count at the first hit, when the minimum
became the best point so far. The oracle answers yes or no. The families are in \`internal/problems\`, and the first ${smooth.length} are the smooth ones. A run is cut
off at the count in the last row, or after ${seconds} s.

${table(['Family', ...columns.map((column) => column.place)], rows)}`,
    verdicts: [
      verdict(
        'Mean comparisons at ρ = 10⁶ within the aim for each n',
        columns.map((c) => ({ ...c, value: mean(c.runs, cost), limit: c.aim.mean })),
        ' floors',
      ),
      verdict('No family above the aim for the worst case', eachFamily, ' floors'),
    ],
    panel: {
      title: 'Comparisons at ρ = 10⁶, in floors',
      series: [
        series('to the proof, mean', (some) => mean(some, cost)),
        series('to the proof, worst', (some) => worst(some, cost)),
        series('to the proof, smooth families', (some) => mean(easy(some), cost)),
        series('to the first hit, smooth families', (some) => mean(easy(some), finding)),
      ],
    },
  };
}

/** @returns {Section} */
export function person() {
  const [dimensions, seeds] = [[1, 2, 3, 4], 5];
  const { all } = families();
  const jobs = grid({ solver: ['comparisons'], family: all, n: dimensions, digits: [1], seed: upTo(seeds) });
  const runs = measure(jobs, { timed: false });
  /** @type {(name: string, cell: (runs: Run[]) => string) => string[]} */
  const row = (name, cell) => [name, ...dimensions.map((n) => cell(where(runs, { n })))];
  /** @param {Run[]} some */
  const questions = (some) => mean(some, (run) => run.calls);
  /** @param {Run[]} some */
  const both = (some) => `${whole(questions(some))} (${whole(mean(some, (run) => Math.max(1, run.firstHit)))})`;
  const rows = [
    ...all.map((family) => row(`\`${family}\``, (some) => both(where(some, { family })))),
    row('**Mean**', both),
    row('**Mean, and worst, in floors**', (some) => `${spell(mean(some, cost))}, ${spell(worst(some, cost))}`),
  ];
  const limits = [
    { n: 2, limit: 25 },
    { n: 3, limit: 95 },
  ].map(({ n, limit }) => ({ place: `n = ${n}`, limit, runs, value: questions(where(runs, { n })) }));
  return {
    text: `## Questions for a person, at ρ = 10

The mean number of questions over ${seeds} seeds, and in brackets the number at the first hit.

${table(['Family', ...dimensions.map((n) => `n = ${n}`)], rows)}`,
    verdicts: [verdict('At ρ = 10, a mean of 25 questions for n = 2 and 95 for n = 3', limits)],
  };
}

/** @returns {Section} */
export function paper() {
  const sizes = [
    [1, 6],
    [2, 1],
    [2, 2],
    [2, 3],
    [3, 1],
  ];
  const rows = sizes.map(([n, digits]) => {
    const jobs = grid({ solver: ['comparisons', 'paper'], family: ['skewed'], n: [n], digits: [digits], seed: [1] });
    return [n, powerOfTen(digits), ...measure(jobs, { timed: false }).map((run) => atLeast([run], whole(run.calls)))];
  });
  return {
    text: `## Against the paper's method

Comparisons on one \`skewed\` problem of each size. [The paper's method](paper.md) explains the gap.

${table(['n', 'ρ', 'Default method', "Paper's method"], rows)}`,
  };
}
