// In Node, against HiGHS on small integer programs.
import { dot, program, programKinds } from '../problems.mjs';
import { atLeast, hits, mean, spell, table, upTo, verdict, where } from '../report.mjs';
import { patience, timed } from '../timing.mjs';

/** @import { Program } from '../problems.mjs' */

const [seeds, seconds] = [5, 1];
const dimensions = [2, 3, 4, 5];

/** @param {Program} program */
function inLPFormat({ cost, top, constraints }) {
  /** @param {number[]} a */
  const sum = (a) => a.map((v, i) => `${v < 0 ? '-' : '+'} ${Math.abs(v)} x${i}`).join(' ');
  return [
    `Minimize\n cost: ${sum(cost)}\nSubject To`,
    ...constraints.map(({ a, op, b }, i) => ` c${i}: ${sum(a)} ${op} ${b}`),
    'Bounds',
    ...cost.map((_, i) => ` 0 <= x${i} <= ${top}`),
    `Generals\n ${cost.map((_, i) => `x${i}`).join(' ')}\nEnd`,
  ].join('\n');
}

/**
 * Returns the cost of a point, or Infinity unless it meets every constraint exactly.
 * @param {Program} program
 * @param {readonly number[] | null} x
 */
function score({ cost, top, constraints }, x) {
  const feasible =
    x?.every((v) => v >= 0 && v <= top) &&
    constraints.every(({ a, op, b }) => (op === '<=' || dot(a, x) >= b) && (op === '>=' || dot(a, x) <= b));
  return x && feasible ? dot(cost, x) : Infinity;
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function highs() {
  const { minimizeValue } = await import('convic');
  const rival = await (await import('highs')).default();

  /** @param {Program} p */
  async function race(p) {
    const bounds = p.cost.map(() => /** @type {[number, number]} */ ([0, p.top]));
    const options = { bounds, constraints: p.constraints, timeoutMs: 1000 * seconds };
    const ours = await timed(() => minimizeValue(p.cost.length, Infinity, (x) => dot(p.cost, x), options));
    const text = inLPFormat(p);
    const theirs = await timed(() => rival.solve(text, { output_flag: false, mip_rel_gap: 0, time_limit: seconds }));
    const point = p.cost.map((_, i) => Math.round(Reflect.get(theirs.result.Columns[`x${i}`], 'Primal')));
    const [mine, other] = [score(p, ours.result.point), score(p, point)];
    const least = Math.min(mine, other, Number.MAX_VALUE);
    const proved = ours.result.status !== 'stopped';
    if (proved && mine > least) throw new Error(`convic missed the minimum of\n${text}`);
    return [
      { solver: 'convic', millis: ours.millis, proved, hit: mine === least },
      { solver: 'highs', millis: theirs.millis, proved: theirs.result.Status === 'Optimal', hit: other === least },
    ];
  }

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
