// How much of a task is still open.
import { Candidates } from '../geometry/candidates';
import type { Point } from '../geometry/cone';
import { Knowledge } from '../geometry/knowledge';
import { same, type Choice } from './interview';
import { boundsOf, type Interval, type Task } from './tasks';

export function countIn(box: Interval[]): number {
  return box.reduce((count, [low, high]) => count * (high - low + 1), 1);
}

/** Every setting of a task of two dimensions. */
export function allSettings(task: Task): Point[] {
  const [across, up] = boundsOf(task).map(([low, high]) => Array.from({ length: high - low + 1 }, (_, i) => low + i));
  return up.flatMap((y) => across.map((x) => [x, y]));
}

/** The settings that the choices have not ruled out, if each choice is certain. */
export function settingsLeft(task: Task, choices: readonly Choice[], best: Point | null): Point[] {
  const all = allSettings(task);
  const candidates = new Candidates({ radiusSquared: Math.max(...all.map(([x, y]) => x * x + y * y)), sides: [] });
  const knowledge = new Knowledge();
  for (const choice of choices) knowledge.add({ ...choice, strict: true });
  for (const cone of knowledge.newCones(best)) candidates.remove(cone.slice());
  return all.filter((point) => candidates.has(point) || (best && same(point, best)));
}
