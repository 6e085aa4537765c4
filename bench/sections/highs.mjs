// In Node, against HiGHS on small integer programs.
import { program, programKinds } from '../problems.mjs';
import { againstHighs } from '../race.mjs';
import { atLeast, hits, mean, spell, table, upTo, verdict, where } from '../report.mjs';
import { patience } from '../timing.mjs';

const [seeds, seconds] = [5, 1];
const dimensions = [2, 3, 4, 5];

/** @returns {Promise<import('../report.mjs').Section>} */
export async function highs() {
  const race = await againstHighs(seconds);

  /** @param {{ millis: number }[]} runs */
  const time = (runs) => mean(runs, (run) => run.millis);
  /** @typedef {Awaited<ReturnType<typeof race>>} Runs */
  /** @type {{ kind: string, n: number, place: string, runs: Runs, theirs: Runs, value: number, limit: number }[]} */
  const cells = [];
  for (const kind of programKinds) {
    for (const n of dimensions) {
      const all = [];
      for (const seed of upTo(seeds)) all.push(...(await race(program(kind, n, seed))));
      const [runs, theirs] = [where(all, { solver: 'convic' }), where(all, { solver: 'highs' })];
      cells.push({ kind, n, place: `n = ${n} (${kind})`, runs, theirs, value: time(runs) / time(theirs), limit: 1 });
    }
  }
  const rows = cells.map(({ kind, n, runs, theirs, value }) => [
    kind,
    n,
    ...[runs, theirs].flatMap((own) => [hits(own), atLeast(own, spell(time(own)))]),
    `${spell(value)}×`,
  ]);
  return {
    text: `## In Node, against HiGHS

Integer programs with a linear cost, ${seeds} of each kind and size. A packing has n + 1 capacities, a polytope has 4n random
faces, and an equality is one knapsack row with five-digit weights. convic gets them as \`bounds\` and \`constraints\`, and the
cost only as a function to call. \`highs\` gets the whole model, with a gap of 0. A hit meets every constraint exactly and is
no worse than the other solver's point. Times are means of the best of ${patience} ms of repeats. A run is cut off after ${seconds} s.

${table(['Kind', 'n', 'convic, hits', 'convic, ms', 'highs, hits', 'highs, ms', 'Our time over theirs'], rows)}`,
    verdicts: [verdict('In Node, no slower than `highs` on integer programs with n ≤ 5', cells, '×')],
    panel: {
      title: 'Our time over that of highs, in Node',
      series: programKinds.map((name) => ({ name, points: where(cells, { kind: name }).map((c) => [c.n, c.value]) })),
    },
  };
}
