// The foreground of the picture: questions, new cones, the best point, a witness and the scale.
import type { Witness } from 'convic';
import { circle, type Surface } from '../canvas';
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
  ) {}

  /** An earlier question, which fades with its age, from 0 to 1. */
  pastQuestion({ x, y }: Answer, age: number): void {
    const { pen, colours } = this.surface;
    pen.globalAlpha = 0.45 * (1 - age);
    this.line(x, y, colours.ink, 1);
    for (const point of [x, y]) this.dot(point, 2, colours.ink);
    pen.globalAlpha = 1;
  }

  question({ x, y, better }: Answer): void {
    const { ink } = this.surface.colours;
    const [good, bad] = better === 'y' ? [y, x] : [x, y];
    this.line(x, y, ink, 2);
    this.dot(bad, better === 'tie' ? 5.5 : 3.5, ink);
    this.dot(good, 5.5, ink);
    if (better === 'tie') return;
    this.label('better', good, bad, ink);
    this.label('worse', bad, good, ink);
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
    if (caption) this.label(caption, point, [point[0], point[1] - 1], colours.ink, 26);
  }

  /** Draws the answers that clash and, if they break the cone rule, the cone and the point in it. */
  witness({ answers, apex, from, point }: Witness): void {
    const { alarm, ink } = this.surface.colours;
    for (const { x, y } of answers) {
      this.line(x, y, ink, 1);
      for (const end of [x, y]) this.dot(end, 2.5, ink);
    }
    if (!apex || !from || !point) return;
    const cone = new Cone(apex);
    for (const source of from) cone.widen(source);
    this.cone(cone.slice(this.depth), alarm);
    for (const source of from) {
      this.line(source, apex, alarm, 2);
      this.dot(source, 5, ink);
    }
    this.dot(apex, 6, ink);
    this.dot(point, 7, alarm);
    const under = ([x, y]: Point, side: number) => [x, y + side];
    for (const source of from) this.label('A', source, under(source, -1), ink);
    this.label('B', apex, under(apex, 1), ink);
    this.label('C', point, under(point, -1), alarm);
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
    pen.stroke(this.lens.trace([from, to]));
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
    pen.font = pen.font.replace('500', '600');
    pen.textBaseline = 'middle';
    pen.strokeStyle = colours.card;
    pen.lineWidth = 4;
    pen.strokeText(text, x, y);
    pen.fillStyle = colour;
    pen.fillText(text, x, y);
  }
}
