import type { HalfPlane, Point } from './cone';

/** The integers from the first to the second. It is empty when they are the wrong way round. */
export type Span = [number, number];

/** A disc about the origin, cut by half-planes. */
export interface Region {
  radiusSquared: number;
  sides: HalfPlane[];
}

/** The part of `span`, in row `y`, that lies in all the half-planes. */
export function clipRow([low, high]: Span, y: number, sides: HalfPlane[]): Span {
  for (const { a, b, c } of sides) {
    const rest = c - b * y;
    if (a > 0) low = Math.max(low, Math.ceil(rest / a));
    else if (a < 0) high = Math.min(high, Math.floor(rest / a));
    else if (rest > 0) return [1, 0];
  }
  return [low, high];
}

export function regionRow({ radiusSquared, sides }: Region, y: number): Span {
  if (y * y > radiusSquared) return [1, 0];
  const reach = Math.floor(Math.sqrt(radiusSquared - y * y));
  return clipRow([-reach, reach], y, sides);
}

interface Row {
  y: number;
  /** How many rows this one stands for. */
  weight: number;
  spans: Span[];
}

/** Rows this near the focus are all counted. Further off, the gaps grow with the distance. */
const EVERY_ROW_WITHIN = 100;

/** The integer points of a region that no cone has ruled out, kept row by row. */
export class Candidates {
  private rows: Row[] = [];

  constructor(region: Region, focus = 0) {
    const farthest = Math.sqrt(region.radiusSquared) + Math.abs(focus);
    let distance = 0;
    while (distance <= farthest) {
      const weight = Math.max(1, Math.floor((2 * distance) / EVERY_ROW_WITHIN));
      const middle = distance + Math.floor(weight / 2);
      for (const y of distance === 0 ? [focus] : [focus - middle, focus + middle]) {
        const span = regionRow(region, y);
        if (span[0] <= span[1]) this.rows.push({ y, weight, spans: [span] });
      }
      distance += weight;
    }
  }

  remove(sides: HalfPlane[]): void {
    for (const row of this.rows) {
      const [low, high] = clipRow([-Infinity, Infinity], row.y, sides);
      if (low > high || !row.spans.some(([from, to]) => from <= high && to >= low)) continue;
      row.spans = row.spans
        .flatMap(([from, to]): Span[] => [
          [from, Math.min(to, low - 1)],
          [Math.max(from, high + 1), to],
        ])
        .filter(([from, to]) => from <= to);
    }
    this.rows = this.rows.filter((row) => row.spans.length > 0);
  }

  /** Whether the point is left. Only rows that are counted can tell. */
  has([x, y]: Point): boolean {
    return this.rows.some((row) => row.y === y && row.spans.some(([from, to]) => from <= x && x <= to));
  }

  /** How many points are left: an estimate while any lie far from the focus. */
  count(): number {
    let count = 0;
    for (const { weight, spans } of this.rows) {
      for (const [from, to] of spans) count += weight * (to - from + 1);
    }
    return count;
  }
}
