import type { Point } from '../geometry/cone';
import type { View } from './camera';

/** Maps the plane to a canvas, in CSS pixels. */
export class Lens {
  /** Pixels per grid step. */
  readonly scale: number;

  constructor(
    readonly view: View,
    readonly width: number,
    readonly height: number,
  ) {
    this.scale = Math.min(width, height) / (2 * view.reach);
  }

  toScreen([x, y]: Point): [number, number] {
    return [this.width / 2 + (x - this.view.x) * this.scale, this.height / 2 - (y - this.view.y) * this.scale];
  }

  /** What is in sight, with a margin in pixels. */
  bounds(margin = 4): { left: number; right: number; bottom: number; top: number } {
    const [dx, dy] = [this.width, this.height].map((size) => (size / 2 + margin) / this.scale);
    const { x, y } = this.view;
    return { left: x - dx, right: x + dx, bottom: y - dy, top: y + dy };
  }

  corners(): Point[] {
    const { left, right, bottom, top } = this.bounds();
    return [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
  }

  /** Adds a closed polygon to a path. */
  trace(polygon: readonly Point[], path = new Path2D()): Path2D {
    if (polygon.length === 0) return path;
    path.moveTo(...this.toScreen(polygon[polygon.length - 1]));
    for (const corner of polygon) path.lineTo(...this.toScreen(corner));
    return path;
  }
}
