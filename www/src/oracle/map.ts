import { circle, prepare } from '../canvas';
import type { Point } from '../geometry/cone';
import { allSettings } from './outlook';
import type { Task } from './tasks';

type Pair = Record<'x' | 'y', Point>;

export interface Standing {
  task: Task;
  left: Point[];
  best: Point | null;
  pair: Pair | null;
  clashing: Pair[];
}

/** Draws every setting as a dot: bold if it could still win, ringed if it is the best so far. */
export function drawMap(canvas: HTMLCanvasElement, { task, left, best, pair, clashing }: Standing): void {
  const { pen, width, height, colours } = prepare(canvas);
  const gap = Math.min(width / (2 * task.steps[0] + 1.6), height / (2 * task.steps[1] + 1.6));
  const place = ([x, y]: Point): [number, number] => [width / 2 + x * gap, height / 2 - y * gap];
  function dots(points: Point[], radius: number, colour: string): void {
    pen.fillStyle = colour;
    for (const point of points) pen.fill(circle(place(point), radius * gap));
  }
  function join({ x, y }: Pair, colour: string): void {
    pen.strokeStyle = colour;
    pen.stroke(new Path2D(`M${place(x)}L${place(y)}`));
    dots([x, y], 0.28, colour);
  }

  dots(allSettings(task), 0.09, colours.contour);
  dots(left, 0.22, colours.openInk);
  pen.lineWidth = 2;
  if (pair) join(pair, colours.ink);
  for (const choice of clashing) join(choice, colours.alarm);
  pen.strokeStyle = colours.openInk;
  if (best) pen.stroke(circle(place(best), 0.55 * gap));
}
