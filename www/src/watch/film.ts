// Turns the solver's events into frames that can be shown in any order.
import type { Result, SearchEvent } from 'convic';
import { Candidates, type Region } from '../geometry/candidates';
import { Cone, type HalfPlane, type Point } from '../geometry/cone';
import { Knowledge, type Answer } from '../geometry/knowledge';

export interface Frame {
  /** Questions answered so far. */
  asked: number;
  phase: string;
  best: Point | null;
  /** The points not yet ruled out, the best included. */
  left: number;
  answer?: Answer;
  /** The apex of the cone that the proof takes up in this frame. */
  apex?: Point;
}

/** A cone as it stands from frame `from` until a wider one replaces it in frame `until`. */
export interface Shade {
  /** True if the solver's proof relies on it, false if this page derived it from the answers. */
  proof: boolean;
  apex: Point;
  sides: HalfPlane[];
  from: number;
  until: number;
}

export interface Film {
  frames: Frame[];
  shades: Shade[];
  /** One answer in every `stride` has a frame. */
  stride: number;
  /** The domain in the plane that is drawn, and the run's last best point, which lies in that plane. */
  region: Region;
  focus: Point;
}

/** Deriving cones takes time quadratic in the answers. A longer run is sampled, and has none derived. */
const MOST_ANSWERS = 1500;

export function makeFilm(steps: SearchEvent[], result: Result, rho: number, limits: HalfPlane[]): Film {
  const focus = result.point ?? [0, 0];
  const depth = focus[2] ?? 0;
  const region = { radiusSquared: rho ** 2 - depth ** 2, sides: limits };
  const candidates = new Candidates(region, focus[1]);
  const knowledge = new Knowledge();
  const stride = Math.ceil(result.comparisons / MOST_ANSWERS) || 1;
  const frames: Frame[] = [];
  const shades: Shade[] = [];
  const shadeOf = new Map<Cone, Shade>();
  const now: Omit<Frame, 'left'> = { asked: 0, phase: '', best: null };

  function ruleOut(cone: Cone, proof: boolean): void {
    const shade = { proof, apex: cone.apex, sides: cone.slice(depth), from: frames.length, until: Infinity };
    const narrower = shadeOf.get(cone);
    if (narrower) narrower.until = shade.from;
    shadeOf.set(cone, shade);
    shades.push(shade);
    candidates.remove(shade.sides);
  }

  function shoot(subject: Partial<Frame>): void {
    const { best } = now;
    const uncounted = best && (best[2] ?? 0) === depth && !candidates.has(best);
    frames.push({ ...now, left: candidates.count() + (uncounted ? 1 : 0), ...subject });
  }

  shoot({});
  for (const step of steps) {
    if (step.type === 'phase') {
      now.phase = step.phase;
    } else if (step.type === 'best') {
      now.best = step.point;
      if (now.asked > 0) frames[frames.length - 1].best = step.point;
    } else if (step.type === 'cone') {
      const cone = new Cone(step.apex);
      for (const point of step.from) cone.widen(point);
      ruleOut(cone, true);
      shoot({ apex: step.apex });
    } else if (step.type === 'answer' && ++now.asked % stride === 0) {
      if (stride === 1) knowledge.add(step);
      for (const cone of knowledge.newCones(now.best)) ruleOut(cone, false);
      shoot({ answer: step });
    }
  }
  // The cones of a sampled run do not cover all that its answers do.
  shoot(stride > 1 && result.status === 'optimal' ? { left: 1 } : {});
  return { frames, shades, stride, region, focus };
}
