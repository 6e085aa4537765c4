// The foreground of the picture: questions, new cones, the best point, a witness and the scale.
import type { Witness } from 'convic';
import { circle, TYPEFACE, type Surface } from '../canvas';
import { formatCount } from '../format';
import { Cone, type HalfPlane, type Point } from '../geometry/cone';
import type { Answer } from '../geometry/knowledge';
import { clipPolygon } from '../geometry/polygon';
import type { Lens } from './lens';

export class Marks {
  /** `depth` is the third coordinate of the plane that is drawn, if there is one. */
  constructor(
    private surface: Surface,
    private lens: Lens,
    private depth = 0,
  ) {
    surface.pen.font = `600 13px ${TYPEFACE}`;
  }

  /** An earlier question, which fades with its age, from 0 to 1. */
  pastQuestion({ x, y }: Answer, age: number): void {
    const { pen, colours } = this.surface;
    pen.globalAlpha = 0.45 * (1 - age);
    this.line(x, y, colours.ink, 1);
    for (const point of [x, y]) this.dot(point, 2, colours.ink);
    pen.globalAlpha = 1;
  }

  /** The two points, and the ray behind the worse one. */
  question({ x, y, better }: Answer, labelled: boolean): void {
    const { ink } = this.surface.colours;
    const [good, bad] = better === 'y' ? [y, x] : [x, y];
    this.line(x, y, ink, 2);
    if (better !== 'tie') this.ray(good, bad, ink);
    this.dot(bad, better === 'tie' ? 5.5 : 3.5, ink);
    this.dot(good, 5.5, ink);
    // Points that differ only in depth fall on one spot, and so would their labels.
    if (better === 'tie' || !labelled || (x[0] === y[0] && x[1] === y[1])) return;
    this.label('better', good, bad, ink);
    this.label('worse', bad, [bad[0] + good[1] - bad[1], bad[1] + bad[0] - good[0]], ink, 13);
  }

  cone(sides: HalfPlane[], colour: string): void {
    const { pen } = this.surface;
    const outline = this.lens.trace(clipPolygon(this.lens.corners(), sides));
    pen.fillStyle = pen.strokeStyle = colour;
    pen.lineWidth = 1.25;
    pen.globalAlpha = 0.1;
    pen.fill(outline);
    pen.globalAlpha = 0.8;
    pen.stroke(outline);
    pen.globalAlpha = 1;
  }

  best(point: Point, caption?: string): void {
    const { pen, colours } = this.surface;
    pen.strokeStyle = colours.openInk;
    pen.lineWidth = 2;
    pen.stroke(circle(this.lens.toScreen(point), 10));
    this.dot(point, 5.5, colours.openInk);
    if (!caption) return;
    const [x, y] = this.lens.toScreen(point);
    const half = pen.measureText(caption).width / 2 + 10;
    const tag = new Path2D(`M${x} ${y - 14}l6-7h-12z`);
    tag.roundRect(x - half, y - 48, 2 * half, 28, 7);
    pen.fillStyle = colours.ink;
    pen.fill(tag);
    pen.fillStyle = colours.card;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';
    pen.fillText(caption, x, y - 33);
  }

  /** Draws the answers that clash and, if they break the cone rule, the cone and the point in it. */
  witness({ answers, apex, from, point }: Witness): void {
    const { pen, colours } = this.surface;
    const { alarm, ink } = colours;
    pen.globalAlpha = apex ? 0.3 : 1;
    for (const { x, y } of answers) {
      this.line(x, y, apex ? ink : alarm, 1.5);
      for (const end of [x, y]) this.dot(end, 3, ink);
    }
    pen.globalAlpha = 1;
    if (!apex || !from || !point) return;
    const cone = new Cone(apex);
    for (const source of from) cone.widen(source);
    this.cone(cone.slice(this.depth), alarm);
    for (const source of from) {
      this.ray(source, apex, alarm, 3);
      this.line(source, apex, ink, 2);
      this.dot(source, 5.5, ink);
      this.label('A', source, apex, ink);
    }
    this.dot(apex, 5.5, ink);
    this.dot(point, 8, alarm);
    this.label('B', apex, [apex[0], apex[1] + 1], ink, 20);
    this.label('C beats B', point, [point[0], point[1] - 1], alarm, 22);
  }

  scaleBar(): void {
    const { pen, colours, height } = this.surface;
    const steps = 10 ** Math.max(0, Math.floor(Math.log10(150 / this.lens.scale)));
    const [left, base] = [16, height - 14];
    pen.strokeStyle = colours.ink;
    pen.lineWidth = 1.5;
    pen.stroke(new Path2D(`M${left} ${base - 4}v4h${steps * this.lens.scale}v-4`));
    pen.textAlign = 'left';
    this.text(`${formatCount(steps)} grid step${steps === 1 ? '' : 's'}`, left, base - 15, colours.ink);
  }

  private line(from: Point, to: Point, colour: string, width: number): void {
    const { pen } = this.surface;
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke(new Path2D(`M${this.lens.toScreen(from)}L${this.lens.toScreen(to)}`));
  }

  /** Carries the line from `from` to `through` on, dashed, until it is out of sight. */
  private ray(from: Point, through: Point, colour: string, width = 1.5): void {
    const { pen } = this.surface;
    const step = [0, 1].map((i) => through[i] - from[i]);
    if (!step.some(Boolean)) return;
    const stretch = (8 * this.lens.view.reach) / Math.hypot(...step);
    pen.setLineDash([width, 4 * width]);
    this.line(
      through,
      step.map((value, i) => through[i] + stretch * value),
      colour,
      width,
    );
    pen.setLineDash([]);
  }

  /** A point of another slice is hollow. */
  private dot(point: Point, radius: number, colour: string): void {
    const { pen, colours } = this.surface;
    const shape = circle(this.lens.toScreen(point), radius);
    pen.fillStyle = (point[2] ?? 0) === this.depth ? colour : colours.card;
    pen.strokeStyle = colour;
    pen.lineWidth = 1.25;
    pen.fill(shape);
    pen.stroke(shape);
  }

  /** Writes beside `point`, on the side away from `other`. */
  private label(text: string, point: Point, other: Point, colour: string, gap = 18): void {
    const { pen } = this.surface;
    const [x, y] = this.lens.toScreen(point);
    const angle = Math.atan2(other[1] - point[1], point[0] - other[0]);
    const across = gap + pen.measureText(text).width / 2;
    pen.textAlign = 'center';
    this.text(text, x + across * Math.cos(angle), y + gap * Math.sin(angle), colour);
  }

  private text(text: string, x: number, y: number, colour: string): void {
    const { pen, colours } = this.surface;
    pen.textBaseline = 'middle';
    pen.strokeStyle = colours.card;
    pen.lineWidth = 4;
    pen.strokeText(text, x, y);
    pen.fillStyle = colour;
    pen.fillText(text, x, y);
  }
}
