// Shows an interview as it stands.
import { byId, copyOnClick } from '../dom';
import { clearVerdict } from '../verdict';
import { clashRow } from './clash';
import type { Choice, Interview } from './interview';
import { outcomeAsCss, showOutcome } from './outcome';
import { StandingView } from './standing';
import { isProvable } from './tasks';

export class InterviewView {
  readonly verdict = byId('judged');
  private standing = new StandingView();
  private css = '';

  constructor(private onChange: (choice: Choice, better: Choice['better']) => void) {
    copyOnClick(byId('copy-setting'), () => this.css);
  }

  /** With `enough`, the visitor has asked for the estimate before the solver ran out of questions. */
  show(interview: Interview, enough: boolean): void {
    const { task, session, choices, certain } = interview;
    const pair = enough ? null : session.ask();
    const hadFocus = byId('judging').contains(document.activeElement);

    byId('asking').hidden = !pair;
    if (pair) {
      byId('question').textContent = task.question;
      byId('number').textContent = `Question ${choices.length + 1}`;
      byId('sample-x').replaceChildren(task.sample(pair.x));
      byId('sample-y').replaceChildren(task.sample(pair.y));
    }
    for (const id of ['undo', 'restart', 'enough']) byId<HTMLButtonElement>(id).disabled = choices.length === 0;
    byId('enough').hidden = !pair || certain;
    byId('tie-label').textContent = certain ? 'The same' : 'I can’t tell';
    byId('go-on').hidden = !enough;
    byId('proving').hidden = !isProvable(task);

    const point = pair ? null : session.best;
    if (point) showOutcome(this.verdict, interview, point);
    else clearVerdict(this.verdict);
    const winner = session.result?.witness ? null : point;
    byId('winner').replaceChildren(...(winner ? [task.sample(winner)] : []));
    byId('copy-setting').hidden = !winner;
    this.css = winner ? outcomeAsCss(interview, winner) : '';

    const row = (choice: Choice) =>
      clashRow(task, choice, choices.indexOf(choice) + 1, (better) => this.onChange(choice, better));
    byId('clash').replaceChildren(...interview.clashing().map(row));
    this.standing.show(interview, Boolean(pair));

    // The button that had the focus may be gone, and the keys should go on working.
    const focused = document.activeElement;
    if (hadFocus && (focused === document.body || focused?.matches(':disabled, [hidden], [hidden] *'))) {
      byId('judging').focus({ preventScroll: true });
    }
  }
}
