// The names of the coordinates of a ball.
import type { Scope } from '../math/names';

const LETTERS = ['x', 'y', 'z', 'w'];

export const MOST_VARIABLES = 12;

/** Each coordinate answers to its letter and to its number. `numbered` says which of them the page writes. */
export function coordinateScope(n: number, numbered = false): Scope {
  const numbers = Array.from({ length: n }, (_, i) => `x${i + 1}`);
  const letters = LETTERS.slice(0, n);
  return {
    names: numbered || n > LETTERS.length ? numbers : letters,
    indices: new Map([numbers, letters].flatMap((names) => names.map((name, i) => [name, i] as const))),
  };
}
