// Where the settings of a task lie on its map: a rectangle, or a cube that is seen from above and to the right.
import type { Point } from '../geometry/cone';
import type { Interval } from './tasks';

/** How far the third axis runs across and up, as shares of the map. */
const DEPTH = [0.3, 0.26];
/** Room for the axes' names, in pixels. */
const INSET = { left: 20, right: 4, top: 4, bottom: 20 };

export class Projection {
  constructor(
    private bounds: Interval[],
    private width: number,
    private height: number,
  ) {}

  /** Each setting has a cell of its own, so the map runs half a step past the bounds. */
  place(point: Point): [number, number] {
    const [x, y, z = 0] = this.bounds.map(([low, high], i) => (point[i] - low + 0.5) / (high - low + 1));
    const [across, up] = point.length > 2 ? DEPTH : [0, 0];
    return [
      INSET.left + (this.width - INSET.left - INSET.right) * ((1 - across) * x + across * z),
      this.height - INSET.bottom - (this.height - INSET.top - INSET.bottom) * ((1 - up) * y + up * z),
    ];
  }

  /** The outline of the cells of a box, and for a cube its other edges too. */
  box(box: Interval[]): { outline: Path2D; edges: Path2D } {
    // A corner is named by the end that it takes of each axis.
    const corner = (ends: string) =>
      this.place(box.map(([low, high], i) => (ends[i] === '1' ? high + 0.5 : low - 0.5)));
    const through = (corners: string) => `M${corners.split(' ').map(corner).join('L')}`;
    if (box.length === 2) return { outline: new Path2D(`${through('00 10 11 01')}Z`), edges: new Path2D() };
    return {
      outline: new Path2D(`${through('000 100 101 111 011 010')}Z`),
      edges: new Path2D(['010 110 100', '110 111', '000 001 101', '001 011'].map(through).join('')),
    };
  }

  /** The two ends of the edge along which an axis is named. */
  edge(axis: number): [number, number][] {
    const start = this.bounds.map(([low, high], i) => (axis === 2 && i === 0 ? high + 0.5 : low - 0.5));
    return [start, start.with(axis, this.bounds[axis][1] + 0.5)].map((end) => this.place(end));
  }
}
