// One named variable. The search sees the index of its value, from 0.
import { stateLevel } from './level.js';
import { equal, minus, over, type Rational, rational, reduced } from './rational.js';
import { checkLength, fail, finite, isRecord, members, numeric, type Read } from './read.js';
import { isList, show } from './show.js';
import type { Coordinate, StatedValues } from './types.js';

export interface Scale {
  /** The highest index. */
  last: bigint;
  /** Set when the value at index i is first + i·step. */
  line?: Line;
  /** With a line, the index may lie beyond the ends. */
  value(index: Coordinate): unknown;
  /** The index of the value that is nearest to a guess. */
  nearest: Read<bigint>;
  stated: StatedValues;
}

export interface Line {
  first: Rational;
  step: Rational;
}

/** More is a sign that `{ min, max, step }` was meant, and every certificate would have to list them. */
const MOST_LEVELS = 100_000;

/** Go takes no larger coordinate. */
const INDEX_BITS = 256n;

export const readScale: Read<Scale> = (value, name) => {
  if (isList(value)) return levelScale(value, name);
  return isRecord(value) ? stepScale(value, name) : fail(TypeError, name, '{ min, max, step? } or a list', value);
};

function stepScale(given: unknown, name: string): Scale {
  const parts = members(given, name, ['min', 'max', 'step']);
  const min = finite(parts.min, `${name}.min`);
  const big = typeof min === 'bigint';
  const [max, step] = (['max', 'step'] as const).map((key) => {
    const part = finite(key === 'step' ? (parts.step ?? (big ? 1n : 1)) : parts.max, `${name}.${key}`);
    return typeof part === typeof min ? part : fail(TypeError, `${name}.${key}`, `a ${typeof min}, as min is`, part);
  });
  if (step <= 0) fail(RangeError, `${name}.step`, 'above 0', step);
  if (min > max) throw new RangeError(`convic: ${name} has min ${show(min)} above max ${show(max)}`);
  const line = { first: rational(min), step: rational(step) };
  const span = over(minus(rational(max), line.first), line.step);
  const last = span.num / span.den;
  if (last >> INDEX_BITS) throw new RangeError(`convic: ${name} has more than 2^${INDEX_BITS} values`);
  if (!big && last > 0n) checkDistinct(min, max as number, step as number, name);
  // JSON has no -0.
  const state = (part: Coordinate) => (typeof part === 'bigint' ? String(part) : part + 0);
  return {
    last,
    line,
    value: valuesAlong(line, big),
    nearest(guess, guessName) {
      const { num, den } = over(minus(rational(finite(guess, guessName)), line.first), line.step);
      const index = (2n * num + den) / (2n * den);
      return index < 0n ? 0n : index > last ? last : index;
    },
    stated: { min: state(min), max: state(max), step: state(step) },
  };
}

/** Floats near x lie at most |x|·EPSILON apart, so values that differ by more than that round to different ones. */
function checkDistinct(min: number, max: number, step: number, name: string): void {
  const size = Math.max(-min, max);
  if (Number.isInteger(min) && Number.isInteger(step) && size <= Number.MAX_SAFE_INTEGER) return;
  if (step > size * Number.EPSILON) return;
  throw new RangeError(
    `convic: ${name}.step is ${step}, which is too fine for numbers as large as ${size} to tell apart. ` +
      'Use a larger step, or bigints',
  );
}

/** Each value is the float nearest to an exact decimal. */
function valuesAlong(line: Line, big: boolean): Scale['value'] {
  let places = 0;
  while (10n ** BigInt(places) % line.first.den || 10n ** BigInt(places) % line.step.den) places++;
  const [first, step] = [line.first, line.step].map(({ num, den }) => (num * 10n ** BigInt(places)) / den);
  if (big) return (index) => first + BigInt(index) * step;
  const [smallFirst, smallStep, unit] = [Number(first), Number(step), Number(`1e${places}`)];
  // A quotient of two exact floats is rounded once, and 10^22 is the last power of ten that is exact.
  const quick = places <= 22 && Number.isSafeInteger(smallFirst) && Number.isSafeInteger(smallStep);
  return (index) => {
    const offset = Number(index) * smallStep;
    return quick && Number.isSafeInteger(offset) && Number.isSafeInteger(smallFirst + offset)
      ? (smallFirst + offset) / unit
      : Number(`${first + BigInt(index) * step}e-${places}`);
  };
}

function levelScale(given: ArrayLike<unknown>, name: string): Scale {
  if (given.length === 0) fail(RangeError, name, 'a list of one level or more', given);
  checkLength(given.length, name, MOST_LEVELS);
  const levels = Array.from(given);
  const indexes = new Map<unknown, number>();
  levels.forEach((level, i) => {
    if (typeof level === 'bigint') numeric(level, `${name}[${i}]`);
    if (indexes.has(level)) throw new RangeError(`convic: ${name} lists ${show(level)} twice`);
    indexes.set(level, i);
  });
  const big = levels.every((level) => typeof level === 'bigint');
  const numbers = big || levels.every(Number.isFinite) ? (levels as Coordinate[]) : undefined;
  const line = numbers && lineThrough(numbers);
  const beyond = line && valuesAlong(line, big);
  const stated = levels.map(stateLevel);
  return {
    last: BigInt(levels.length - 1),
    line,
    value: (index) => (beyond && (index < 0 || index >= levels.length) ? beyond(index) : levels[Number(index)]),
    nearest(guess, guessName) {
      let index = indexes.get(guess) ?? -1;
      if (index < 0 && numbers) index = nearestOf(numbers, Number(finite(guess, guessName)));
      if (index < 0 && typeof guess === 'object') {
        const text = JSON.stringify(stateLevel(guess));
        index = stated.findIndex((level) => JSON.stringify(level) === text);
      }
      return index < 0 ? fail(RangeError, guessName, `one of ${show(levels)}`, guess) : BigInt(index);
    },
    stated: { levels: stated },
  };
}

function lineThrough(numbers: Coordinate[]): Line | undefined {
  const gap = (i: number) => minus(rational(numbers[i]), rational(numbers[i - 1]));
  const step = numbers.length > 1 ? gap(1) : rational(1);
  const even = numbers.every((_, i) => i < 2 || equal(gap(i), step));
  return even ? { first: reduced(rational(numbers[0])), step } : undefined;
}

function nearestOf(numbers: Coordinate[], guess: number): number {
  const away = (i: number) => Math.abs(Number(numbers[i]) - guess);
  return numbers.reduce<number>((best, _, i) => (away(i) < away(best) ? i : best), 0);
}
