// One integer program, solved by convic and by HiGHS.
import { dot } from './problems.mjs';
import { timed } from './timing.mjs';

/** @import { Program } from './problems.mjs' */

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

/**
 * Returns a function that times both solvers on a program, and cuts each off after some seconds.
 * @param {number} seconds
 * @param {{ shape?: 'quadratic' }} [promise] More options for convic.
 */
export async function againstHighs(seconds, promise) {
  const { minimizeValue } = await import('convic');
  const rival = await (await import('highs')).default();
  /** @param {Program} p */
  return async (p) => {
    const bounds = p.cost.map(() => /** @type {[number, number]} */ ([0, p.top]));
    const options = { bounds, constraints: p.constraints, timeoutMs: 1000 * seconds, ...promise };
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
  };
}
