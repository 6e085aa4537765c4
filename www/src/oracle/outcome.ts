// What an interview has come to, in words.
import { element } from '../dom';
import { plural } from '../format';
import type { Point } from '../geometry/cone';
import { showVerdict } from '../verdict';
import { CONFIDENCE, same, type Interview } from './interview';
import { describeInterval } from './tasks';

function describeRange({ task, range }: Interview): string {
  const parts = task.axes.map((axis, i) => `${axis.name.toLowerCase()} ${describeInterval(axis, range[i])}`);
  return `With about ${100 * CONFIDENCE}% confidence: ${parts.join(', ')}`;
}

/** The setting and its range, to paste into a style sheet. */
export function outcomeAsCss(interview: Interview, point: Point): string {
  const setting = interview.task.describe(point);
  return interview.certain ? `${setting};` : `${setting}; /* ${describeRange(interview)} */`;
}

export function showOutcome(box: HTMLElement, interview: Interview, point: Point): void {
  const { task, session, certain } = interview;
  const { result } = session;
  if (result?.witness) {
    const advice =
      'No steady taste with one sweet spot gives all of these at once. It happens to everyone. ' +
      'Change the one you are least sure of, or turn off “Prove it” to allow for slips.';
    return showVerdict(box, { status: 'stopped' }, 'These choices clash.', advice);
  }

  const choices = plural(interview.choices.length, 'choice');
  const details = certain
    ? [`If your taste has one sweet spot, your ${choices} rule out every other setting.`]
    : [
        element('p', { className: 'range' }, `${describeRange(interview)}.`),
        `From ${choices}. ${result ? 'More would teach little.' : 'More would narrow it.'}`,
      ];
  if (task.target) {
    details.push(
      same(task.target, point) ? 'It is an exact match.' : `The background has ${task.describe(task.target)}.`,
    );
  }
  showVerdict(box, result ?? { status: 'estimated' }, task.describe(point), ...details);
}
