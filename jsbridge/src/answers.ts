// Checks what oracles and objectives return.
import { isList, show } from './show.js';
import type { Coordinate, Oracle, Value } from './types.js';
import { callback } from './request.js';
import { BETTER, NO, TIE, WORSE, YES } from './wire.js';

export function checkOracle<C extends Coordinate>(oracle: Oracle<C>): Oracle<Coordinate> {
  if (callback(oracle, 'oracle').length === 1) {
    throw new TypeError(
      'convic: oracle takes one argument, but must compare two points, as (x, y) => f(x) <= f(y) does. ' +
        'To minimise a function f(x), use minimizeValue',
    );
  }
  return oracle as unknown as Oracle<Coordinate>;
}

/** Go's code for an answer about x and y. */
export function answerCode(answer: unknown, x: Coordinate[], y: Coordinate[]): number {
  if (typeof answer === 'boolean') return answer ? YES : NO;
  if (isScalar(answer)) return answer < 0 ? BETTER : answer > 0 ? WORSE : TIE;
  const hint = Number.isNaN(answer) ? '. A difference of two infinite values is NaN' : '';
  throw new TypeError(
    `convic: the answer about ${show(x)} and ${show(y)} is ${show(answer)}, ` +
      `but must be a boolean, a number or a bigint${hint}`,
  );
}

export function checkValue(value: unknown, x: Coordinate[]): Value {
  if (isScalar(value)) return value;
  if (isList(value) && value.length > 0 && Array.prototype.findIndex.call(value, (part) => !isScalar(part)) < 0) {
    return Array.from(value) as Value;
  }
  const hint = typeof value === 'boolean' ? '. To minimise by comparisons, use minimize' : '';
  throw new TypeError(
    `convic: f(${show(x)}) is ${show(value)}, but must be a number, a bigint or an array of them${hint}`,
  );
}

function isScalar(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === 'object' && typeof (value as PromiseLike<unknown> | null)?.then === 'function';
}
