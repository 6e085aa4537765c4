import type { Frame } from './film';

/** All times are in seconds. A whole run plays in about this long, besides its opening. */
const RUNNING_TIME = 9;
const LONGEST_FRAME = 0.3;
/** The whole ball and the first questions stay long enough to be read. */
const OPENING = [0.7, 0.6, 0.45, 0.3, 0.2, 0.1];
/** A frame that rules out a real share of the points stays this many times as long as one that does not. */
const EMPHASIS = 4;

/** How long each frame stays when the film plays. */
export function paceOf(frames: readonly Frame[]): number[] {
  const weights: number[] = frames.map(({ apex, left }, i) =>
    apex || left < 0.99 * frames[i - 1]?.left ? EMPHASIS : 1,
  );
  const unit = RUNNING_TIME / weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight, i) => OPENING[i] ?? Math.min(LONGEST_FRAME, weight * unit));
}
