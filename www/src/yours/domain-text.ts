// Domains in words: the form's, and those that certificates state.
import type { Coordinate, Exact, StatedProblem, Variable, Verification } from 'convic';
import { formatNumber, formatPoint } from '../format';
import { coordinateScope } from './coordinates';

type Scalar = Exact | Coordinate;

const SIGNS: Record<string, string> = { '<=': '≤', '>=': '≥', '=': '=' };
const REVERSED: Record<string, string> = { '<=': '≥', '>=': '≤', '=': '=' };

/** "x + 2·y ≤ 3". A row with no positive coefficient is turned round. */
export function describeRow({ a, op, b }: { a: readonly Scalar[]; op: string; b: Scalar }, names: string[]): string {
  const turned = a.every((value) => /^(-|0$)/.test(String(value)));
  const spell = (value: Scalar) => (turned && String(value) !== '0' ? `-${value}`.replace('--', '') : String(value));
  const terms = a.flatMap((value, i) => {
    const factor = spell(value).replace(/\d+\/\d+/, '($&)');
    return factor === '0' ? [] : `${formatNumber(factor)}·${names[i]}`.replace(/^(−?)1·/, '$1');
  });
  const sum = terms.join(' + ').replaceAll('+ −', '− ') || '0';
  return `${sum} ${(turned ? REVERSED : SIGNS)[op]} ${formatNumber(spell(b))}`;
}

/** "price from 5 to 20 in steps of 0.25", or "size one of 1, 2, 4". */
export function describeValues(name: string, values: Variable): string {
  if (!('min' in values)) return `${name}: one of ${Array.from<unknown>(values).map(formatNumber).join(', ')}`;
  const { min, max, step } = values;
  return `${name}: ${formatNumber(min)} to ${formatNumber(max)} in steps of ${step ?? 1}`;
}

/** Names the whole domain: "integer points (x, y) within 10 of the origin, with x + 2·y ≤ 3". */
export function describeDomain(problem: NonNullable<Verification['problem']>, formNames: string[]): string {
  if (!('variables' in problem)) {
    return describeBall(problem, formNames.length === problem.n ? formNames : coordinateScope(problem.n).names);
  }
  const names = Object.keys(problem.variables);
  const rows = (problem.constraints ?? []).map(({ a, ...row }) =>
    describeRow({ ...row, a: Object.values(a) as Exact[] }, Object.keys(a)),
  );
  const values = names.map((name) => describeValues(name, problem.variables[name]));
  return `settings of ${values.join('; ')}${rows.length > 0 ? `; with ${rows.join(', ')}` : ''}`;
}

function describeBall({ rho, center, bounds, constraints, lattice }: StatedProblem, names: string[]): string {
  const middle = center ? formatPoint(center) : 'the origin';
  const limits = [
    ...(bounds ?? []).map(([low, high], i) => `${formatNumber(low)} ≤ ${names[i]} ≤ ${formatNumber(high)}`),
    ...(constraints ?? []).map((row) => describeRow(row, names)),
  ];
  return [
    `integer points ${formatPoint(names)}`,
    rho === 'Infinity' ? '' : ` within ${rho} of ${middle}`,
    lattice ? `, reached from ${middle} by whole steps of ${lattice.map(formatPoint).join(', ') || 'nothing'}` : '',
    limits.length > 0 ? `, with ${limits.join(', ')}` : '',
  ].join('');
}
