// Part three, "You are the oracle": the visitor answers the solver's questions.
import { init } from 'convic';
import { addChoices, byId } from '../dom';
import { messageOf } from '../format';
import { recall, remember } from '../storage';
import { makeCurrent, showVerdict } from '../verdict';
import { solverModule } from '../wasm';
import { Interview, type Choice } from './interview';
import { usualLength } from './outlook';
import { loadChoices, saveChoices } from './saved';
import { tasks, type TaskId } from './tasks';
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
  const view = new InterviewView((choice, better) => revise((current) => current.changing(choice, better)));
  let taskId: TaskId;
  let interview: Interview | undefined;
  let queue = Promise.resolve();

  /** Actions wait their turn, so each sees what the one before it left. */
  function enqueue(action: () => Promise<void>): void {
    queue = queue
      .then(action)
      .catch((error: unknown) =>
        showVerdict(view.verdict, { status: 'error' }, 'The solver did not run.', messageOf(error)),
      );
  }

  function open(id: TaskId): void {
    enqueue(async () => {
      await init(await solverModule());
      const [fewest, most] = await usualLength(tasks[id]);
      [taskId, interview] = [id, await Interview.from(tasks[id], loadChoices(id))];
      byId('usual').textContent = ` · it usually takes ${fewest} to ${most}`;
      view.show(tasks[id], interview);
    });
  }

  function revise(edit: (current: Interview) => readonly Choice[]): void {
    makeCurrent(view.verdict);
    enqueue(async () => {
      if (!interview) return;
      const choices = edit(interview);
      byId('unsaved').hidden = saveChoices(taskId, choices);
      interview = await Interview.from(tasks[taskId], choices);
      view.show(tasks[taskId], interview);
    });
  }

  for (const side of ['x', 'y', 'tie'] as const) {
    byId(`pick-${side}`).addEventListener('click', () => revise((current) => current.answering(side)));
  }
  byId('undo').addEventListener('click', () => revise((current) => current.undoing()));
  byId('restart').addEventListener('click', () => revise(() => []));
  addEventListener('keydown', pressButton);

  addChoices(byId('task'), tasks);
  const radios = form.elements.namedItem('task') as RadioNodeList;
  radios.value = String(recall('task'));
  form.addEventListener('change', () => {
    remember('task', radios.value);
    open(radios.value as TaskId);
  });
  // After a click on a task, the arrow keys should answer and not switch tasks again.
  form.addEventListener('pointerup', () => setTimeout(() => byId('judging').focus({ preventScroll: true })));
  open(radios.value as TaskId);
}

/** The keys work while the choices are in sight, unless they are meant for a field. */
function pressButton(event: KeyboardEvent): void {
  const id = KEYS[event.key.toLowerCase()];
  if (!id || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target instanceof Element && event.target.matches('input, textarea')) return;
  const { top, bottom } = byId('judging').getBoundingClientRect();
  if (top > 0.8 * innerHeight || bottom < 0.2 * innerHeight) return;
  event.preventDefault();
  byId(id).click();
}
