// What "Your function" says about a run and about a certificate.
import type { Coordinate, ValueResult } from 'convic';
import { element } from '../dom';
import { formatPoint, plural } from '../format';
import { showVerdict } from '../verdict';
import type { Progress } from '../worker';
import { describeDomain } from './domain-text';
import type { Checked } from './jobs';

export function describeProgress({ comparisons, best }: Progress): string {
  return `${plural(comparisons, 'evaluation')}${best ? `, and the best so far is ${formatPoint(best)}` : ''}.`;
}

export function showSolved(box: HTMLElement, result: ValueResult<Coordinate>): void {
  const { status, point, comparisons, witness, value, warnings = [] } = result;
  const progress = describeProgress({ comparisons, best: point });
  const cautions = warnings.map((warning) => element('p', { className: 'error' }, warning));
  if (status === 'empty') {
    showVerdict(box, status, 'No integer point of the ball meets the constraints.');
  } else if (status === 'optimal' && point) {
    const detail = `f = ${[value]
      .flat()
      .join(', ')
      .replace(
        /(?<!e)-/g,
        '−',
      )} there. If f is convic, no point is better. The proof took ${plural(comparisons, 'evaluation')} of f.`;
    showVerdict(box, status, formatPoint(point), detail, ...cautions);
  } else if (witness) {
    showVerdict(box, status, 'This function is not convic.', witness.explanation, progress, ...cautions);
  } else {
    showVerdict(box, status, 'Stopped early.', progress, ...cautions);
  }
}

/** Says what a valid certificate proves, which need not be the problem in the form. */
export function showChecked(box: HTMLElement, checked: Checked, fileName: string, objective: string): void {
  const against = element('p', {}, 'Checked against f = ', element('code', {}, objective));
  if (!checked.claim) return showVerdict(box, 'invalid', fileName, checked.reason, against);
  const { problem, point } = checked.claim;
  const domain = describeDomain(problem);
  const scope = 'That domain is the file’s own. The form’s radius and constraints play no part.';
  if (!point) return showVerdict(box, 'valid', fileName, `It proves that there are no ${domain}.`, scope);
  against.append(`, with ${plural(checked.comparisons, 'comparison')}.`);
  const claim = `It proves that, if f is convic, ${formatPoint(point)} is a minimum of f among the ${domain}.`;
  showVerdict(box, 'valid', fileName, claim, against, scope);
}
