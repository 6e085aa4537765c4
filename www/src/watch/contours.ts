import { contours } from 'd3-contour';
import type { Point } from '../geometry/cone';
import { drift } from './camera';
import { Lens } from './lens';

/** The sampling grid's step and the margin sampled beyond the canvas, in pixels. */
const CELL = 9;
const MARGIN = 130;
const FEWEST_LEVELS = 11;

interface Level {
  /** Every other level fades as the view widens, so that zooming out never crowds the lines. */
  minor: boolean;
  rings: Point[][];
}

/** A function's contour lines. They are traced again only when the view has moved far enough. */
export class Contours {
  private tracedFor?: Lens;
  private levels: Level[] = [];
  private minorOpacity = 1;

  constructor(readonly height: (x: number, y: number) => number) {}

  draw(pen: CanvasRenderingContext2D, lens: Lens): void {
    const old = this.tracedFor;
    const resized = old?.width !== lens.width || old.height !== lens.height;
    if (resized || drift(lens.view, old.view) > 0.1) this.trace(lens);
    for (const { minor, rings } of this.levels) {
      pen.globalAlpha = minor ? this.minorOpacity : 1;
      for (const ring of rings) pen.stroke(lens.trace(ring));
    }
    pen.globalAlpha = 1;
  }

  private trace(lens: Lens): void {
    const { left, bottom } = lens.bounds(MARGIN);
    const [columns, rows] = [lens.width, lens.height].map((size) => Math.ceil((size + 2 * MARGIN) / CELL));
    const place = ([i, j]: number[]) => [left + (i * CELL) / lens.scale, bottom + (j * CELL) / lens.scale];
    const heights = Array.from({ length: columns * rows }, (_, k) => {
      const [x, y] = place([(k % columns) + 0.5, Math.floor(k / columns) + 0.5]);
      return this.height(x, y);
    });
    const low = heights.reduce((a, b) => Math.min(a, b));
    const high = heights.reduce((a, b) => Math.max(a, b));
    const octave = Math.log2((high - low) / (2 * FEWEST_LEVELS));
    const gap = 2 ** Math.floor(octave);
    const tracer = contours().size([columns, rows]);

    this.tracedFor = lens;
    this.minorOpacity = 1 - (octave - Math.floor(octave));
    this.levels = [];
    for (let k = Math.ceil(low / gap); k * gap < high; k++) {
      const rings = tracer.contour(heights, k * gap).coordinates.flat();
      this.levels.push({ minor: k % 2 !== 0, rings: rings.map((ring) => ring.map(place)) });
    }
  }
}
