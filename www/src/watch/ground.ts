// The background of the picture: the domain, what is ruled out, the contours and the grid points.
import { circle, type Surface } from '../canvas';
import { clipRow, regionRow, type Region, type Span } from '../geometry/candidates';
import { clipPolygon } from '../geometry/polygon';
import type { Contours } from './contours';
import type { Shade } from './film';
import type { Lens } from './lens';
import { drawWash } from './wash';

/** Grid points appear once they are this many pixels apart. */
const DOTS_FROM = 8;

export interface Ground {
  region: Region;
  contours: Contours;
  shades: Shade[];
  /** False once no point but the best is left. The gaps between the cones are then not amber. */
  open: boolean;
}

export function drawGround(surface: Surface, lens: Lens, ground: Ground): void {
  const { region, contours, shades, open } = ground;
  const { pen, colours } = surface;
  const corners = lens.corners();
  const domain = lens.trace(clipPolygon(discInSight(lens, region), region.sides));
  const [implied, proved] = [new Path2D(), new Path2D()];
  for (const { sides, proof } of shades) lens.trace(clipPolygon(corners, sides), proof ? proved : implied);

  pen.save();
  pen.clip(domain);
  pen.fillStyle = open ? colours.open : colours.shut;
  pen.fill(domain);
  if (open) drawWash(surface, lens, contours.height);
  pen.fillStyle = colours.shut;
  pen.fill(implied);
  pen.fill(proved);
  pen.fillStyle = pen.strokeStyle = colours.proof;
  pen.globalAlpha = 0.2;
  pen.fill(proved);
  pen.globalAlpha = 0.9;
  pen.lineWidth = 1.5;
  pen.stroke(proved);
  pen.globalAlpha = 1;
  pen.lineWidth = 1;
  pen.strokeStyle = colours.contour;
  contours.draw(pen, lens);
  pen.restore();

  pen.strokeStyle = colours.muted;
  pen.stroke(domain);
  if (lens.scale >= DOTS_FROM) drawGridPoints(surface, lens, ground);
}

/** The disc as a polygon. Seen from close up, only the arc in sight needs to be smooth. */
function discInSight(lens: Lens, region: Region): number[][] {
  const radius = Math.sqrt(region.radiusSquared);
  const facing = Math.atan2(lens.view.y, lens.view.x);
  const rim = Array.from({ length: 360 }, (_, i) => facing + Math.PI * (i / 180 - 1) ** 3);
  const { left, right, bottom, top } = lens.bounds();
  return clipPolygon(
    rim.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]),
    [
      { a: 1, b: 0, c: left },
      { a: -1, b: 0, c: -right },
      { a: 0, b: 1, c: bottom },
      { a: 0, b: -1, c: -top },
    ],
  ) as number[][];
}

function drawGridPoints({ pen, colours }: Surface, lens: Lens, { region, shades, open }: Ground): void {
  const { left, right, bottom, top } = lens.bounds();
  const radius = Math.min(3.5, lens.scale / 7);
  const [bold, faint] = [new Path2D(), new Path2D()];
  for (let y = Math.ceil(bottom); y <= top; y++) {
    const [low, high] = regionRow(region, y);
    const row: Span = [Math.max(low, Math.ceil(left)), Math.min(high, Math.floor(right))];
    const ruledOut = shades.map(({ sides }) => clipRow(row, y, sides)).filter(([from, to]) => from <= to);
    for (let x = row[0]; x <= row[1]; x++) {
      const out = !open || ruledOut.some(([from, to]) => from <= x && x <= to);
      circle(lens.toScreen([x, y]), out ? 0.6 * radius : radius, out ? faint : bold);
    }
  }
  pen.fillStyle = colours.openInk;
  pen.fill(bold);
  pen.fillStyle = colours.muted;
  pen.globalAlpha = 0.7;
  pen.fill(faint);
  pen.globalAlpha = 1;
}
