// Keeps each task's choices across reloads.
import { recall, remember } from '../storage';
import type { Choice } from './interview';
import type { TaskId } from './tasks';

const VERSION = 1;

export function saveChoices(task: TaskId, choices: readonly Choice[]): boolean {
  return remember(`choices:${task}`, { version: VERSION, choices });
}

/** The saved choices that can still be read. */
export function loadChoices(task: TaskId): Choice[] {
  const { version, choices } = Object(recall(`choices:${task}`));
  return version === VERSION && Array.isArray(choices) ? choices.filter(isChoice) : [];
}

function isChoice(value: unknown): value is Choice {
  const { x, y, better } = Object(value);
  const isPoint = (point: unknown) => Array.isArray(point) && point.length === 2 && point.every(Number.isInteger);
  return isPoint(x) && isPoint(y) && ['x', 'y', 'tie'].includes(better);
}
