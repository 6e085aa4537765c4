// Shows an interview as it stands.
import type { Result } from 'convic';
import { keepFresh } from '../canvas';
import { byId } from '../dom';
import { plural } from '../format';
import { clearVerdict, showVerdict } from '../verdict';
import { clashRow } from './clash';
import { same, type Choice, type Interview } from './interview';
import { drawMap, type Standing } from './map';
import { allSettings, settingsLeft } from './outlook';
import type { Task } from './tasks';

export class InterviewView {
  readonly verdict = byId('judged');
  private map = byId<HTMLCanvasElement>('map');
  private standing?: Standing;

  constructor(private onChange: (choice: Choice, better: Choice['better']) => void) {
    keepFresh(this.map, () => this.standing && drawMap(this.map, this.standing));
  }

  show(task: Task, interview: Interview): void {
    const { session, used } = interview;
    const { best, result } = session;
    const pair = session.ask();
    const hadFocus = byId('judging').contains(document.activeElement);

    byId('asking').hidden = !pair;
    if (pair) {
      byId('question').textContent = task.question;
      byId('number').textContent = `Question ${used.length + 1}`;
      byId('sample-x').replaceChildren(task.sample(pair.x));
      byId('sample-y').replaceChildren(task.sample(pair.y));
    }
    byId<HTMLButtonElement>('undo').disabled = used.length === 0;
    byId<HTMLButtonElement>('restart').disabled = used.length === 0;
    this.showOutcome(task, used.length, result);
    this.showClash(task, interview);

    const leader = best ?? pair?.x ?? null;
    byId('best-sample').replaceChildren(...(leader ? [task.sample(leader)] : []));
    byId('best-setting').textContent = leader ? task.describe(leader) : '';
    byId('winner').replaceChildren(...(result?.status === 'optimal' && best ? [task.sample(best)] : []));
    const all = allSettings(task);
    const left = result?.witness ? [] : settingsLeft(task, used, best);
    byId('settings-left').textContent = result?.witness
      ? 'Where the choices clash'
      : `${left.length} of ${all.length} settings left${pair && left.length === 1 ? ', double-checking' : ''}`;
    byId('axes').textContent = task.axes;
    this.standing = { task, left, best: leader, pair, clashing: interview.clashing() };
    drawMap(this.map, this.standing);

    // The button that had the focus may be gone, and the keys should go on working.
    const focused = document.activeElement;
    if (hadFocus && (focused === document.body || focused?.matches(':disabled, [hidden] *'))) {
      byId('judging').focus({ preventScroll: true });
    }
  }

  private showOutcome(task: Task, answered: number, result: Result | null): void {
    if (!result?.point) return clearVerdict(this.verdict);
    if (result.witness) {
      const advice =
        'No steady taste with one sweet spot gives all of these at once. It happens to everyone. ' +
        'Change the one you are least sure of.';
      return showVerdict(this.verdict, result, 'These choices clash.', advice);
    }
    const details = [
      `If your taste has one sweet spot, your ${plural(answered, 'choice')} rule out every other setting.`,
    ];
    if (task.target) {
      details.push(
        same(task.target, result.point) ? 'It is an exact match.' : `The background is ${task.describe(task.target)}.`,
      );
    }
    showVerdict(this.verdict, result, task.describe(result.point), details.join(' '));
  }

  private showClash(task: Task, interview: Interview): void {
    const rows = interview
      .clashing()
      .map((choice) =>
        clashRow(task, choice, interview.used.indexOf(choice) + 1, (better) => this.onChange(choice, better)),
      );
    byId('clash').replaceChildren(...rows);
  }
}
