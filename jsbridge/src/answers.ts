// Checks what oracles and objectives return.
import type { Notation, Point } from './notation.js';
import { callback } from './read.js';
import { isList, show } from './show.js';
import type { Call, Coordinate, Value } from './types.js';
import { BETTER, NO, TIE, WORSE, YES } from './wire.js';

/** A question as Go puts it. `y` is empty when it asks for a value. */
export interface Pair {
  x: Coordinate[];
  y: Coordinate[];
}

/** Calls the user's function on a question. It gets `call` as a last argument only if there is one. */
export type Ask = (question: Pair, call?: Call) => unknown;

export function checkOracle(oracle: unknown): (x: Point, y: Point, call?: Call) => unknown {
  const compare = callback(oracle as ReturnType<typeof checkOracle>, 'oracle');
  if (compare.length === 1) {
    throw new TypeError(
      'convic: oracle takes one argument, but must compare two points, as (x, y) => f(x) <= f(y) does. ' +
        'To minimise a function f(x), use minimizeValue',
    );
  }
  return compare;
}

export function comparing(compare: ReturnType<typeof checkOracle>, notation: Notation): Ask {
  return ({ x, y }, call) =>
    call ? compare(notation.point(x), notation.point(y), call) : compare(notation.point(x), notation.point(y));
}

export function evaluating(f: (x: Point, call?: Call) => unknown, notation: Notation): Ask {
  return ({ x }, call) => (call ? f(notation.point(x), call) : f(notation.point(x)));
}

/** Go's code for an answer. */
export function answerCode(answer: unknown, { x, y }: Pair, notation: Notation): number {
  if (typeof answer === 'boolean') return answer ? YES : NO;
  if (isScalar(answer)) return answer < 0 ? BETTER : answer > 0 ? WORSE : TIE;
  const hint = Number.isNaN(answer) ? '. A difference of two infinite values is NaN' : '';
  throw new TypeError(
    `convic: the answer about ${notation.spell(x)} and ${notation.spell(y)} is ${show(answer)}, ` +
      `but must be a boolean, a number or a bigint${hint}`,
  );
}

/** It is Go's limit, which is kept here too so that a huge array is not converted first. */
const MOST_PARTS = 4096;

export function checkValue(value: unknown, { x }: Pair, notation: Notation): Value {
  if (isScalar(value)) return value;
  if (isList(value) && value.length > MOST_PARTS && isScalar(value[0])) {
    throw new RangeError(`convic: f(${notation.spell(x)}) has ${value.length} parts, but the limit is ${MOST_PARTS}`);
  }
  if (isList(value) && value.length > 0 && Array.prototype.findIndex.call(value, (part) => !isScalar(part)) < 0) {
    return Array.from(value) as Value;
  }
  const hint = typeof value === 'boolean' ? '. To minimise by comparisons, use minimize' : '';
  throw new TypeError(
    `convic: f(${notation.spell(x)}) is ${show(value)}, but must be a number, a bigint or an array of them${hint}`,
  );
}

function isScalar(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
