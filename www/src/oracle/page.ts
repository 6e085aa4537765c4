// Part three, "You are the oracle": the visitor answers the solver's questions.
import { init } from 'convic';
import { addChoices, byId } from '../dom';
import { messageOf } from '../format';
import { recall, remember } from '../storage';
import { makeCurrent, showVerdict } from '../verdict';
import { solverModule } from '../wasm';
import { Interview } from './interview';
import { loadChoices, saveChoices } from './saved';
import { isProvable, tasks, type TaskId } from './tasks';
import { InterviewView } from './view';

/** Each key presses the button with this id. */
const KEYS: Record<string, string> = {
  arrowleft: 'pick-x',
  arrowright: 'pick-y',
  s: 'pick-tie',
  u: 'undo',
};

export function startOracle(): void {
  const form = byId<HTMLFormElement>('tasks');
  const judging = byId('judging');
  const certain = byId<HTMLInputElement>('certain');
  const view = new InterviewView((choice, better) => revise((current) => current.change(choice, better)));
  let taskId: TaskId;
  let interview: Interview | undefined;
  let queue = Promise.resolve();
  let waiting = 0;

  /** Actions wait their turn, so each sees what the one before it left. */
  function enqueue(action: () => Promise<void>): void {
    judging.ariaBusy = String(++waiting > 0);
    queue = queue
      .then(action)
      .catch((error: unknown) =>
        showVerdict(view.verdict, { status: 'error' }, 'The solver did not run.', messageOf(error)),
      )
      .then(() => void (judging.ariaBusy = String(--waiting > 0)));
  }

  function open(id: TaskId): void {
    enqueue(async () => {
      await init(await solverModule());
      // A browser that cannot save still keeps its choices from one mode to the other.
      const choices = interview && id === taskId ? interview.choices : loadChoices(id);
      [taskId, interview] = [id, await Interview.from(tasks[id], certain.checked && isProvable(tasks[id]), choices)];
      view.show(interview, false);
    });
  }

  function revise(edit: (current: Interview) => Interview | Promise<Interview>, enough = false): void {
    makeCurrent(view.verdict);
    enqueue(async () => {
      if (!interview) return;
      interview = await edit(interview);
      byId('unsaved').hidden = saveChoices(taskId, interview.choices);
      view.show(interview, enough);
    });
  }

  const onClick = (id: string, action: () => void) => byId(id).addEventListener('click', action);
  for (const side of ['x', 'y', 'tie'] as const) {
    // A press while the solver thinks would answer a question that nobody has seen.
    onClick(`pick-${side}`, () => waiting === 0 && !byId('asking').hidden && revise((current) => current.answer(side)));
  }
  onClick('undo', () => revise((current) => current.undo()));
  onClick('restart', () => revise((current) => current.with([])));
  onClick('enough', () => revise((current) => current, true));
  onClick('go-on', () => revise((current) => current));
  addEventListener('keydown', pressButton);

  addChoices(byId('task'), tasks);
  const radios = form.elements.namedItem('task') as RadioNodeList;
  radios.value = String(recall('task'));
  certain.checked = recall('certain') === true;
  judging.addEventListener('change', () => {
    makeCurrent(view.verdict);
    remember('task', radios.value);
    remember('certain', certain.checked);
    open(radios.value as TaskId);
  });
  // After a click on a task, the arrow keys should answer and not switch tasks again.
  form.addEventListener('pointerup', () => setTimeout(() => judging.focus({ preventScroll: true })));
  open(radios.value as TaskId);
}

/** The keys work while the choices are in sight, unless they are meant for a field. */
function pressButton(event: KeyboardEvent): void {
  const id = KEYS[event.key.toLowerCase()];
  if (!id || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target instanceof Element && event.target.matches('input:not([type=checkbox]), textarea')) return;
  const { top, bottom } = byId('judging').getBoundingClientRect();
  if (top > 0.8 * innerHeight || bottom < 0.2 * innerHeight) return;
  event.preventDefault();
  byId(id).click();
}
