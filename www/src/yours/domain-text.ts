import type { Exact, StatedProblem } from 'convic';
import { formatPoint } from '../format';
import { nameCoordinate } from './notation';

const SIGNS: Record<string, string> = { '<=': '≤', '>=': '≥', '=': '=' };

/** Names the whole domain: "integer points (x, y) within 10 of the origin, with x + 2·y ≤ 3". */
export function describeDomain({ n, rho, center, bounds, constraints, lattice }: StatedProblem): string {
  const names = Array.from({ length: n }, (_, i) => nameCoordinate(i, n));
  const middle = center ? formatPoint(center) : 'the origin';
  const limits = [
    ...(bounds ?? []).map(([low, high], i) => `${low} ≤ ${names[i]} ≤ ${high}`),
    ...(constraints ?? []).map(({ a, op, b }) => `${describeSum(a, names)} ${SIGNS[op]} ${b}`),
  ];
  return [
    `integer points ${formatPoint(names)}`,
    rho === 'Infinity' ? '' : ` within ${rho} of ${middle}`,
    lattice ? `, reached from ${middle} by whole steps of ${lattice.map(formatPoint).join(', ') || 'nothing'}` : '',
    limits.length > 0 ? `, with ${limits.join(', ').replaceAll('-', '−')}` : '',
  ].join('');
}

function describeSum(coefficients: Exact[], names: string[]): string {
  const terms = coefficients.flatMap((a, i) => (String(a) === '0' ? [] : `${a}·${names[i]}`.replace(/^(-?)1·/, '$1')));
  return terms.join(' + ').replaceAll('+ -', '- ') || '0';
}
