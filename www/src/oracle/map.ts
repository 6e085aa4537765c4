// The map of a task's settings, and of what the choices say about them.
import { circle, prepare, type Surface } from '../canvas';
import type { Point } from '../geometry/cone';
import type { Interview } from './interview';
import { allSettings, settingsLeft } from './outlook';
import { Projection } from './projection';
import { boundsOf } from './tasks';

type Pair = Record<'x' | 'y', Point>;

export function drawMap(canvas: HTMLCanvasElement, interview: Interview, pair: Pair | null): void {
  const surface = prepare(canvas);
  const { pen, width, height, colours } = surface;
  const { task, session } = interview;
  const view = new Projection(boundsOf(task), width, height);
  function join({ x, y }: Pair, colour: string): void {
    pen.strokeStyle = colour;
    pen.stroke(new Path2D(`M${view.place(x)}L${view.place(y)}`));
    for (const end of [x, y]) {
      const dot = circle(view.place(end), 4.5);
      pen.fillStyle = task.tint?.(end) ?? colour;
      pen.fill(dot);
      pen.stroke(dot);
    }
  }

  drawFrame(surface, view, interview);
  (interview.certain ? drawSurvivors : drawBelief)(surface, view, interview);
  pen.lineWidth = 1.5;
  if (pair) join(pair, colours.ink);
  for (const choice of interview.clashing()) join(choice, colours.alarm);
  pen.lineWidth = 2.5;
  pen.strokeStyle = colours.openInk;
  if (session.best) pen.stroke(circle(view.place(session.best), 8));
}

function drawFrame({ pen, colours }: Surface, view: Projection, { task }: Interview): void {
  const { outline, edges } = view.box(boundsOf(task));
  pen.fillStyle = colours.shut;
  pen.fill(outline);
  pen.strokeStyle = colours.contour;
  pen.stroke(outline);
  pen.stroke(edges);
  pen.fillStyle = colours.muted;
  pen.textAlign = 'center';
  task.axes.forEach(({ name }, axis) => {
    const [[x0, y0], [x1, y1]] = view.edge(axis);
    pen.save();
    pen.translate((x0 + x1) / 2, (y0 + y1) / 2);
    pen.rotate(Math.atan2(y1 - y0, x1 - x0));
    pen.fillText(`${name} →`, 0, axis === 1 ? -7 : 15);
    pen.restore();
  });
}

/** Each range so far is a thin wash, so the amber deepens where the belief has stayed. */
function drawBelief({ pen, colours }: Surface, view: Projection, { task, earlier, range, choices }: Interview): void {
  pen.fillStyle = colours.deep;
  pen.globalAlpha = 0.6 / Math.max(6, earlier.length);
  for (const box of earlier) pen.fill(view.box(box).outline);
  const { outline, edges } = view.box(range);
  pen.globalAlpha = 0.45;
  pen.fill(outline);
  pen.strokeStyle = colours.openInk;
  pen.stroke(edges);
  pen.globalAlpha = 1;
  pen.lineWidth = 1.5;
  pen.stroke(outline);

  pen.lineWidth = 1;
  for (const choice of choices) {
    for (const side of ['x', 'y'] as const) {
      const dot = circle(view.place(choice[side]), 2.5);
      pen.fillStyle = pen.strokeStyle = task.tint?.(choice[side]) ?? colours.muted;
      if (choice.better === side) pen.fill(dot);
      pen.stroke(dot);
    }
  }
}

/** Every setting is a dot, and bold if it could still win. */
function drawSurvivors({ pen, colours }: Surface, view: Projection, { task, choices, session }: Interview): void {
  pen.fillStyle = colours.contour;
  for (const point of allSettings(task)) pen.fill(circle(view.place(point), 1.4));
  if (session.result?.witness) return;
  pen.fillStyle = colours.openInk;
  for (const point of settingsLeft(task, choices, session.best)) pen.fill(circle(view.place(point), 3.4));
}
