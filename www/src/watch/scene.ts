import { prepare } from '../canvas';
import { formatPoint } from '../format';
import { approach, viewAt, viewOfWitness, type View } from './camera';
import { Contours } from './contours';
import type { Shade } from './film';
import { drawGround } from './ground';
import { Lens } from './lens';
import { Marks } from './marks';
import type { Scenario } from './presets';
import type { Recording } from './record';

/** How many earlier questions stay in the picture. */
const TRAIL = 14;

/** The picture of one recording, with the camera that moves over it. */
export class Scene {
  private view: View;
  private contours: Contours;

  constructor(
    private canvas: HTMLCanvasElement,
    private recording: Recording,
    scenario: Scenario,
  ) {
    const { film } = recording;
    this.view = viewAt(film, 0);
    this.contours = new Contours((x, y) => scenario.height(x, y, film.focus[2]));
  }

  /** Moves the camera a share of the way to a frame, draws it, and says whether the camera is there. */
  draw(index: number, share: number, brief: boolean): boolean {
    const { film, result } = this.recording;
    const atEnd = index === film.frames.length - 1;
    const witness = atEnd ? result.witness : undefined;
    const goal = witness ? viewOfWitness(film, witness) : viewAt(film, index);
    this.view = approach(this.view, goal, film.focus, share);

    const surface = prepare(this.canvas);
    const lens = new Lens(this.view, surface.width, surface.height);
    const marks = new Marks(surface, lens, film.focus[2]);
    // A witness shows that the cones meant nothing.
    const shades = witness ? [] : film.shades.filter(({ from, until }) => from <= index && index < until);
    const { answer, apex, best, left } = film.frames[index];
    drawGround(surface, lens, { region: film.region, contours: this.contours, shades, open: left > 1 || !!witness });

    if (!atEnd) {
      const isNews = ({ from, apex: tip }: Shade) =>
        from === index && [answer?.x, answer?.y, apex].some((point) => point?.join() === tip.join());
      for (const { sides, proof } of shades.filter(isNews)) {
        marks.cone(sides, proof ? surface.colours.proof : surface.colours.ink);
      }
      for (let age = Math.min(TRAIL, index); age > 0; age--) {
        const past = film.frames[index - age].answer;
        if (past) marks.pastQuestion(past, age / TRAIL);
      }
    }
    if (answer) marks.question(answer, !brief);
    if (witness) marks.witness(witness);
    else if (best) marks.best(best, atEnd ? formatPoint(best) : undefined);
    marks.scaleBar();
    return this.view === goal;
  }
}
