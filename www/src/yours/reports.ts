// What "Your function" says about a run and about a certificate.
import type { Conflict, Coordinate, Verification } from 'convic';
import { element } from '../dom';
import { formatNumber, formatPoint, plural } from '../format';
import type { Progress } from '../progress';
import { showVerdict } from '../verdict';
import { describeDomain, describeRow } from './domain-text';
import type { Solved } from './jobs';
import type { Problem } from './problem';

export function describeProgress({ comparisons, best }: Progress): string {
  return `${plural(comparisons, 'evaluation')}${best ? `, and the best so far is ${formatPoint(best)}` : ''}.`;
}

function describePoint(point: Coordinate[], { names, domain }: Problem): string {
  return domain.variables
    ? names.map((name, i) => `${name} = ${formatNumber(point[i])}`).join(', ')
    : formatPoint(point);
}

/** `formula` is the objective as it was understood, which stays with the result when the form changes. */
export function showSolved(box: HTMLElement, result: Solved, problem: Problem, formula: string): void {
  const { status, point, value, comparisons, witness, conflict, warnings } = result;
  if (!point) {
    if (status !== 'empty') return showVerdict(box, { status, warnings }, 'Stopped before any point was found.');
    // The warning of an empty result casts no doubt. It names the conflict, which the form's own words do better.
    return showVerdict(box, { status }, 'The constraints cannot all be met.', describeConflict(conflict, problem));
  }

  const subject = element('p', { className: 'formula' }, formula);
  const there = value === null ? '' : `f = ${[value].flat().map(formatNumber).join(', ')} there. `;
  const cost = `${plural(comparisons, 'evaluation')} of f`;
  const [better, premise] = problem.maximise ? ['higher', '−f'] : ['lower', 'f'];
  let claim = `That is the best that ${cost} found, and another point may be ${better}.`;
  if (witness) claim = `${claim} Nothing is proved, as the values show that ${premise} is not convic.`;
  else if (status === 'optimal' && !warnings)
    claim = `If ${premise} is convic, no point is ${better}. The proof took ${cost}.`;
  const evidence = witness
    ? [element('details', {}, element('summary', {}, 'The evidence'), element('p', {}, witness.explanation))]
    : [];
  showVerdict(box, { status, warnings }, describePoint(point, problem), there + claim, subject, ...evidence);
}

function describeConflict(conflict: Conflict | undefined, { constraints, names }: Problem): string {
  if (!conflict) return '';
  const parts = [
    ...conflict.constraints.map((i) => describeRow(constraints[i], names)),
    ...conflict.bounds.map((i) => `the values of ${names[i]}`),
    ...(conflict.ball ? ['the radius'] : []),
  ];
  return `${parts.length > 1 ? 'These conflict' : 'No point of the grid has'}: ${parts.join('; ')}.`;
}

/** Says what a valid certificate proves, which need not be the problem in the form. */
export function showChecked(
  box: HTMLElement,
  { valid, reason = '', problem: claimed, point, shape, comparisons, warnings }: Verification<Coordinate[]>,
  fileName: string,
  problem: Problem,
  formula: string,
): void {
  const against = element('p', {}, 'Checked against ', element('span', { className: 'formula' }, formula));
  if (!valid || !claimed) return showVerdict(box, { status: 'invalid' }, fileName, reason, against);
  const standing = { status: 'valid', warnings } as const;
  const domain = describeDomain(claimed, problem.names);
  const scope = 'That domain is the file’s own. The form’s limits and constraints play no part.';
  if (!point) return showVerdict(box, standing, fileName, `It proves that there are no ${domain}.`, scope);
  against.append(`, with ${plural(comparisons, 'comparison')}.`);
  const [extreme, subject] = problem.maximise ? ['maximum', '−f'] : ['minimum', 'f'];
  const premise = `${subject} is ${shape ? `${shape} and convex` : 'convic'}`;
  const verb = warnings ? 'claims' : 'proves';
  const claim = `It ${verb} that, if ${premise}, ${describePoint(point, problem)} is a ${extreme} of f among the ${domain}.`;
  showVerdict(box, standing, fileName, claim, against, scope);
}
