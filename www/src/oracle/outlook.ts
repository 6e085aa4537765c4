// How much of an interview is left. Nobody knows exactly, so two things are offered that can be known.
import { minimize } from 'convic';
import { Candidates } from '../geometry/candidates';
import type { Point } from '../geometry/cone';
import { Knowledge } from '../geometry/knowledge';
import { DOUBLE_CHECKS, same, type Choice } from './interview';
import { boundsOf, type Task } from './tasks';

export function allSettings({ steps: [across, up] }: Task): Point[] {
  const range = (reach: number) => Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  return range(up).flatMap((y) => range(across).map((x) => [x, y]));
}

/** The settings that the choices have not ruled out. */
export function settingsLeft(task: Task, choices: readonly Choice[], best: Point | null): Point[] {
  const [across, up] = task.steps;
  const candidates = new Candidates({ radiusSquared: across ** 2 + up ** 2, sides: [] });
  const knowledge = new Knowledge();
  for (const choice of choices) knowledge.add({ ...choice, strict: true });
  for (const cone of knowledge.newCones(best)) candidates.remove(cone.slice());
  return allSettings(task).filter((point) => candidates.has(point) || (best && same(point, best)));
}

/** The fewest and the most questions that the solver puts to a few simulated, steady judges. */
export async function usualLength(task: Task): Promise<[number, number]> {
  const counts: number[] = [];
  for (const [a, b] of allSettings(task).filter((_, i) => i % 22 === 9)) {
    const dislike = ([x, y]: Point) => (x - a - 0.2) ** 2 + 1.7 * (y - b + 0.3) ** 2;
    const options = { bounds: boundsOf(task), audit: DOUBLE_CHECKS };
    counts.push((await minimize(2, Infinity, (p, q) => dislike(p) - dislike(q), options)).comparisons);
  }
  return [Math.min(...counts), Math.max(...counts)];
}
