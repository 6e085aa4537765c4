// The shape 'quadratic': on linear programs against HiGHS, and on least squares against package lattice.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { program, programKinds } from '../problems.mjs';
import { againstHighs } from '../race.mjs';
import { atLeast, hits, mean, spell, table, upTo, verdict, where, whole } from '../report.mjs';
import { patience } from '../timing.mjs';

const seconds = 3;
const dimensions = [4, 8, 12, 20, 40];
/** Beyond 12 variables, runs are long or are cut off. @param {number} n */
const seedsAt = (n) => (n > 12 ? 2 : 5);

async function linearPrograms() {
  const race = await againstHighs(seconds, { shape: 'quadratic' });
  const [rows, cells] = /** @type {[(string | number)[][], Parameters<typeof verdict>[1]]} */ ([[], []]);
  for (const kind of programKinds) {
    for (const n of dimensions) {
      const all = [];
      for (const seed of upTo(seedsAt(n))) all.push(...(await race(program(kind, n, seed))));
      const sides = [where(all, { solver: 'convic' }), where(all, { solver: 'highs' })];
      const [ours, theirs] = sides.map((runs) => mean(runs, (run) => run.millis));
      const figures = sides.flatMap((runs, i) => [hits(runs), atLeast(runs, spell([ours, theirs][i]))]);
      const [weEnded, theyEnded] = sides.map((runs) => runs.every((run) => run.proved));
      const mark = weEnded === theyEnded ? '' : weEnded ? '< ' : '> ';
      rows.push([kind, n, ...figures, weEnded || theyEnded ? `${mark}${spell(ours / theirs)}×` : '']);
      if (n <= 12) cells.push({ place: `n = ${n} (${kind})`, value: ours / theirs, limit: 2, runs: sides[0] });
    }
  }
  return {
    text: table(['Kind', 'n', 'convic, hits', 'convic, ms', 'highs, hits', 'highs, ms', 'Our time over theirs'], rows),
    aim: verdict('On linear programs with n ≤ 12, at most twice the time of `highs`', cells, '×'),
  };
}

function leastSquares() {
  const output = execFileSync('go', ['run', './closest', '5', ...dimensions.map(String)], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
  });
  /** @type {{ n: number, calls: number, shapeMillis: number, latticeMillis: number }[]} */
  const races = JSON.parse(output.toString());
  const cells = dimensions.map((n) => {
    const own = where(races, { n });
    const [ours, theirs] = [mean(own, (r) => r.shapeMillis), mean(own, (r) => r.latticeMillis)];
    const row = [n, whole(mean(own, (r) => r.calls)), spell(ours), spell(theirs), `${spell(ours / theirs)}×`];
    return { row, place: `n = ${n}`, value: ours / theirs, limit: 3, runs: [] };
  });
  return {
    text: table(
      ['n', 'Calls', 'By the shape, ms', '`Closest`, ms', 'Ratio'],
      cells.map((cell) => cell.row),
    ),
    aim: verdict('On least squares, at most three times the time of `Closest`', cells, '×'),
  };
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function quadratic() {
  const [linear, squares] = [await linearPrograms(), leastSquares()];
  return {
    text: `## Quadratic problems

With [\`shape: 'quadratic'\`](quadratic.md). Times include the calls of \`f\`, and are means of the best of ${patience} ms of repeats.

**Linear programs, in Node.** The programs and the method are those [against HiGHS](#in-node-against-highs): ${seedsAt(12)} of each kind and
size up to 12 variables, and ${seedsAt(40)} beyond. A run is cut off after ${seconds} s.

${linear.text}

**Least squares, in native Go.** Five nearly orthogonal bases of each size, each behind 3n random shears, at ρ = 10⁶.
[\`Closest\`](lattice.md) is handed the basis, and reduces and enumerates in exact arithmetic. The shape has only a function to call.

${squares.text}`,
    verdicts: [linear.aim, squares.aim],
  };
}
