// Keeps each task's choices across reloads.
import { recall, remember } from '../storage';
import { same, type Choice } from './interview';
import { tasks, type Task, type TaskId } from './tasks';

const VERSION = 1;

export function saveChoices(id: TaskId, choices: readonly Choice[]): boolean {
  return remember(`choices:${id}`, { version: VERSION, choices });
}

/** The saved choices that can still be read. */
export function loadChoices(id: TaskId): Choice[] {
  const { version, choices } = Object(recall(`choices:${id}`));
  return version === VERSION && Array.isArray(choices) ? choices.filter((choice) => isChoice(choice, tasks[id])) : [];
}

function isChoice(value: unknown, { axes }: Task): value is Choice {
  const { x, y, better } = Object(value);
  const isSetting = (point: unknown) =>
    Array.isArray(point) &&
    point.length === axes.length &&
    axes.every(({ bounds: [low, high] }, i) => Number.isInteger(point[i]) && low <= point[i] && point[i] <= high);
  return isSetting(x) && isSetting(y) && !same(x, y) && ['x', 'y', 'tie'].includes(better);
}
