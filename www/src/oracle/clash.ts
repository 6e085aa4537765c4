import { element } from '../dom';
import type { Choice } from './interview';
import type { Task } from './tasks';

type Side = Choice['better'];

/** One of the choices that clash, as it was made, with buttons to make it differently. */
export function clashRow(task: Task, choice: Choice, number: number, change: (better: Side) => void): HTMLElement {
  function option(side: Side): HTMLElement {
    const chosen = side === choice.better;
    const button = element('button', { type: 'button', ariaPressed: String(chosen), onclick: () => change(side) });
    const tag = element('span', { className: 'tag' }, chosen ? 'Your choice' : 'Change to this');
    if (side === 'tie') {
      button.className = 'same';
      button.append(chosen ? 'You said: the same' : 'Change to: the same');
    } else {
      button.className = 'option';
      const sample = element('span', { className: 'sample' }, task.sample(choice[side]));
      button.append(sample, element('code', {}, task.describe(choice[side])), tag);
    }
    return button;
  }
  const header = element('header', {}, `Question ${number}`, option('tie'));
  return element('li', { className: 'pair' }, header, option('x'), option('y'));
}
