// Go knows only integer coordinates. A notation turns them into what the user sees.
import { show } from './show.js';
import type { Coordinate } from './types.js';

/** An array of coordinates, or an object of named values. */
export type Point = object;

export interface Notation {
  /** A new point. */
  point(coordinates: Coordinate[]): Point;
  /** A new `[lo, hi]` for each coordinate. */
  range(lo: Coordinate[], hi: Coordinate[]): object;
  /** A point as text. */
  spell(coordinates: Coordinate[]): string;
  /** A message of Go's, in the user's terms. */
  reword(message: string): string;
}

export const ARRAYS: Notation = {
  point: (coordinates) => coordinates.slice(),
  range: (lo, hi) => lo.map((end, i) => [end, hi[i]]),
  spell: (coordinates) => show(coordinates),
  reword: (message) => message,
};
