import type { Witness } from 'convic';
import { distance, type Point } from '../geometry/cone';
import type { Film } from './film';

/** A square to keep in sight: its centre, and half its side. */
export interface View {
  x: number;
  y: number;
  reach: number;
}

/** The closest view, in grid steps, and how many frames the camera looks ahead. */
const CLOSEST = 6;
const LOOK_AHEAD = 12;
/** The camera does not chase a question this many times as far out as is usual just then. */
const STRAY = 4;

function viewOf(points: readonly Point[]): View {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  const reach = Math.max(CLOSEST, 0.68 * (right - left), 0.68 * (top - bottom));
  return { x: (left + right) / 2, y: (bottom + top) / 2, reach };
}

function wholeView({ region }: Film): View {
  return { x: 0, y: 0, reach: 1.1 * Math.sqrt(region.radiusSquared) };
}

/** A witness that spans much of the ball is shown in the whole of it, which shows the cause too. */
export function viewOfWitness(film: Film, { answers }: Witness): View {
  const [view, whole] = [viewOf(answers.flatMap(({ x, y }) => [x, y])), wholeView(film)];
  return view.reach > whole.reach / 5 ? whole : view;
}

/** The view for a frame: the whole ball first, then the coming questions, and last the answer. */
export function viewAt(film: Film, index: number): View {
  const { frames, focus, stride } = film;
  const whole = wholeView(film);
  if (index === 0) return whole;
  if (index === frames.length - 1) return frames[index].left === 1 ? viewOf([focus]) : whole;
  // A sampled run has few cuts, and they are best seen whole.
  if (stride > 1) return whole;
  const coming = frames
    .slice(Math.max(0, index - 2), index + LOOK_AHEAD)
    .flatMap(({ answer, apex }) => (answer ? [answer.x, answer.y] : apex ? [apex] : []));
  const usual = coming.map((point) => distance(point, focus)).sort((a, b) => a - b)[coming.length >> 1];
  const view = viewOf([focus, ...coming.filter((point) => distance(point, focus) <= STRAY * (usual + CLOSEST))]);
  return view.reach > whole.reach ? whole : view;
}

/**
 * Moves a share of the way to `goal`. Size changes by ratio, and position is measured from `anchor`
 * in units of size, so the anchor stays in sight through a zoom of many powers of ten.
 */
export function approach(view: View, goal: View, anchor: Point, share: number): View {
  const reach = view.reach * (goal.reach / view.reach) ** share;
  const blend = (from: number, to: number, fixed: number) =>
    fixed + reach * (((1 - share) * (from - fixed)) / view.reach + (share * (to - fixed)) / goal.reach);
  const next = { x: blend(view.x, goal.x, anchor[0]), y: blend(view.y, goal.y, anchor[1]), reach };
  return drift(next, goal) < 0.003 ? goal : next;
}

/** How far apart two views are, as a share of the second one's size. */
export function drift(view: View, other: View): number {
  const gaps = [view.x - other.x, view.y - other.y, view.reach - other.reach];
  return Math.max(...gaps.map(Math.abs)) / other.reach;
}
