import type { HalfPlane, Point } from './cone';

/** The part of a convex polygon that lies in all the half-planes. */
export function clipPolygon(polygon: Point[], sides: HalfPlane[]): Point[] {
  return sides.reduce(clipOnce, polygon);
}

function clipOnce(polygon: Point[], { a, b, c }: HalfPlane): Point[] {
  const slack = polygon.map(([x, y]) => a * x + b * y - c);
  const kept: Point[] = [];
  polygon.forEach((corner, i) => {
    const j = (i + 1) % polygon.length;
    if (slack[i] >= 0) kept.push(corner);
    if (slack[i] * slack[j] < 0) {
      const share = slack[i] / (slack[i] - slack[j]);
      kept.push(corner.map((value, k) => value + share * (polygon[j][k] - value)));
    }
  });
  return kept;
}
