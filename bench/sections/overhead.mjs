// The solver's own time and memory per comparison, natively and in the shipped wasm.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { measure } from '../native.mjs';
import { atLeast, powerOfTen, spell, table, verdict, where, whole } from '../report.mjs';

/** @typedef {{ n: number, digits: number }} Size */
/** @typedef {Size & { proved: boolean, calls: number, millis: number, bytes: number }} Cost */

/** @type {Size[]} */
const sizes = [...[2, 4, 6, 8, 10].map((n) => ({ n, digits: 6 })), { n: 4, digits: 60 }];
/** Pairs of runs of which the second is about ten times as long, by its dimension or by its radius. */
const longer = [
  [sizes[3], sizes[4]],
  [sizes[1], sizes[5]],
];

/**
 * @param {Size} size
 * @param {string[]} flags
 * @returns {Cost}
 */
function inWasm(size, ...flags) {
  const script = fileURLToPath(new URL('../solo.mjs', import.meta.url));
  return {
    ...size,
    ...JSON.parse(execFileSync(process.execPath, [script, `${size.n}`, `${size.digits}`, ...flags]).toString()),
  };
}

/** @param {Cost} run */
const micros = (run) => (1000 * run.millis) / run.calls;
/** @param {Cost} run */
const bytes = (run) => run.bytes / run.calls;
/** @param {Size} size */
const name = ({ n, digits }) => `n = ${n}, ρ = ${powerOfTen(digits)}`;

/**
 * @param {Cost[]} runs
 * @param {(run: Cost) => number} figure
 * @param {number} limit
 */
const each = (runs, figure, limit) => runs.map((run) => ({ place: name(run), runs: [run], value: figure(run), limit }));

/**
 * @param {Cost[]} all
 * @param {(run: Cost) => number} figure
 */
const growthOf = (all, figure) =>
  longer.map((pair) => {
    const runs = pair.flatMap((size) => where(all, size));
    const place = `${name(runs[1])} (${spell(runs[1].calls / runs[0].calls)}× the comparisons of ${name(runs[0])})`;
    return { place, runs, value: figure(runs[1]) / figure(runs[0]), limit: 2 };
  });

/** @returns {import('../report.mjs').Section} */
export function overhead() {
  const jobs = sizes.map((size) => ({ solver: 'overhead', family: 'skewed', seed: 1, ...size }));
  const native = measure(jobs, { timed: true });
  const wasm = sizes.map((size) => inWasm(size, '--replay'));
  const largest = inWasm({ n: 12, digits: 6 });
  const mebibytes = () => largest.bytes / 2 ** 20;
  /** @param {Cost} run */
  const cells = (run) => [atLeast([run], whole(run.calls)), spell(micros(run))];
  const rows = sizes.map((size, i) => [
    name(size),
    ...cells(native[i]),
    whole(bytes(native[i])),
    ...cells(wasm[i]),
    spell(wasm[i].bytes / 2 ** 20),
  ]);
  const head = ['Native: comparisons', 'µs each', 'Live bytes each', 'Wasm: comparisons', 'µs each', 'Memory, MiB'];
  return {
    text: `## The solver's own time and memory

Each run is on a slanted quadratic: \`skewed\` natively, and one from \`bench/problems.mjs\` in Node. Its answers are recorded
and played back, so the times hold nothing of the objective, and each is the best of its repeats. Live bytes are the peak of the heap after a collection, taken
16 times in a run. The wasm's memory is all that a fresh instance grew to, with Go's runtime and its uncollected garbage.

${table(['', ...head], rows)}

At n = 12 and ρ = 10⁶ the wasm ${largest.proved ? 'proved the minimum' : 'was cut off'} after ${whole(largest.calls)} comparisons and ${spell(largest.millis / 1000)} s, in ${whole(mebibytes())} MiB.`,
    verdicts: [
      verdict('Under 20 µs of our own per comparison, in wasm', each(wasm, micros, 20), ' µs'),
      verdict('Under 200 live bytes per comparison', each(native, bytes, 200), ' bytes'),
      verdict('Time per comparison, in wasm, at most doubles on a run ten times as long', growthOf(wasm, micros), '×'),
      verdict('Memory per comparison at most doubles on a run ten times as long', growthOf(native, bytes), '×'),
      verdict('A smooth problem with n = 12 is proved in wasm within 1 GiB', each([largest], mebibytes, 1024), ' MiB'),
    ],
  };
}
