// Summaries of runs, and their spelling in Markdown.

/**
 * An aim with what was measured. `misses` names each place where it is not met.
 * @typedef {{ aim: string, measured: string, misses: string[] }} Verdict
 * @typedef {{ text: string, verdicts?: Verdict[], panel?: import('./plot.mjs').Panel }} Section
 */

/** @param {number} count */
export const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/**
 * Returns the rows that have all the given values.
 * @template {object} T
 * @param {T[]} rows
 * @param {Partial<NoInfer<T>>} values
 */
export function where(rows, values) {
  const keys = /** @type {(keyof T)[]} */ (Object.keys(values));
  return rows.filter((row) => keys.every((key) => row[key] === values[key]));
}

/**
 * Returns the geometric mean of a figure.
 * @template T
 * @param {T[]} rows
 * @param {(row: T) => number} figure
 */
export const mean = (rows, figure) => Math.exp(rows.reduce((sum, row) => sum + Math.log(figure(row)), 0) / rows.length);

/**
 * Returns the largest value of a figure.
 * @template T
 * @param {T[]} rows
 * @param {(row: T) => number} figure
 */
export const worst = (rows, figure) => Math.max(...rows.map(figure));

/**
 * Spells a figure with three significant digits, or all its whole digits.
 * @param {number} value
 */
export const spell = (value) =>
  value.toLocaleString('en-US', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

/** @param {number} value */
export const whole = (value) => spell(Math.round(value));

/**
 * Marks a figure as a lower bound if one of the runs behind it was cut off.
 * @param {{ proved: boolean }[]} runs
 * @param {string} figure
 */
export const atLeast = (runs, figure) => (runs.every((run) => run.proved) ? figure : `> ${figure}`);

/** @param {{ hit: boolean }[]} runs */
export const hits = (runs) => `${where(runs, { hit: true }).length}/${runs.length}`;

/** @param {number} digits */
export const powerOfTen = (digits) =>
  digits === 1 ? '10' : `10${[...String(digits)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('')}`;

/**
 * @param {(string | number)[]} head
 * @param {(string | number)[][]} rows
 */
export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/**
 * Judges an upper limit on some figures. A figure from a run that was cut off misses it.
 * @param {string} aim
 * @param {{ place: string, value: number, limit: number, runs: { proved: boolean }[] }[]} figures
 * @param {string} [unit]
 * @returns {Verdict}
 */
export function verdict(aim, figures, unit = '') {
  const values = figures.map((f) => f.value);
  const range = [...new Set([Math.min(...values), Math.max(...values)].map(spell))].join(' to ');
  const missed = figures.filter((f) => !(f.value <= f.limit) || f.runs.some((run) => !run.proved));
  const runs = figures.flatMap((f) => f.runs);
  return {
    aim,
    measured: `${range}${unit}${runs.every((run) => run.proved) ? '' : ', with runs cut off'}`,
    misses: missed.map(({ place, value, limit, runs }) =>
      value <= limit
        ? `${place}: a run was cut off`
        : `${place}: ${atLeast(runs, spell(value))}${unit} against ${spell(limit)}${unit}`,
    ),
  };
}

/**
 * Returns a table of the aims, and a list of the misses.
 * @param {Verdict[]} verdicts
 */
export function summary(verdicts) {
  const rows = verdicts.map((v) => [v.aim, v.measured, v.misses.length > 0 ? '**no**' : 'yes']);
  const losses = verdicts
    .filter((v) => v.misses.length > 0)
    .map((v) => [`- Not met: "${v.aim}"`, ...v.misses].join('\n  - '));
  return `## Aims

${table(['Aim', 'Measured', 'Met'], rows)}

## Where we lose

${losses.join('\n') || 'Every aim above was met in this run.'}`;
}
