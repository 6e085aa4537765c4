// Exact arithmetic on the numbers that state a problem.
import type { Coordinate, Exact } from './types.js';

/** The denominator is positive. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

/** No float prints with more decimal places: 5e-324 has 324, and a number has 17 digits at most. */
const MOST_PLACES = 341;
const FINEST = 10n ** BigInt(MOST_PLACES);

/** Reads a finite number as the decimal that it prints as, over a power of ten. Text may also be `p/q`. */
export function rational(value: Coordinate | string): Rational {
  const [decimal, below = '1'] = String(value).split('/');
  const [digits, exponent = '0'] = decimal.split('e');
  const [whole, places = ''] = digits.split('.');
  const shift = Number(exponent) - places.length;
  const [num, den, power] = [BigInt(whole + places), BigInt(below), 10n ** BigInt(Math.abs(shift))];
  return shift < 0 ? { num, den: den * power } : { num: num * power, den };
}

export function reduced({ num, den }: Rational): Rational {
  let [a, b] = [num < 0n ? -num : num, den < 0n ? -den : den];
  while (b > 0n) [a, b] = [b, a % b];
  const divisor = den < 0n ? -a : a;
  return { num: num / divisor, den: den / divisor };
}

export const plus = (x: Rational, y: Rational): Rational =>
  reduced({ num: x.num * y.den + y.num * x.den, den: x.den * y.den });

export const minus = (x: Rational, y: Rational): Rational => plus(x, { num: -y.num, den: y.den });

export const times = (x: Rational, y: Rational): Rational => reduced({ num: x.num * y.num, den: x.den * y.den });

export const over = (x: Rational, y: Rational): Rational => times(x, { num: y.den, den: y.num });

export const equal = (x: Rational, y: Rational): boolean => x.num * y.den === y.num * x.den;

export const textOf = ({ num, den }: Rational): string => (den === 1n ? `${num}` : `${num}/${den}`);

/** Spells a reduced fraction as certificates do: as a number if that means exactly the same. */
export function exactOf(x: Rational): Exact {
  if (x.den === 1n) return Number.isSafeInteger(Number(x.num)) ? Number(x.num) : textOf(x);
  const nearest = FINEST % x.den === 0n ? Number(`${x.num * (FINEST / x.den)}e-${MOST_PLACES}`) : NaN;
  return Number.isFinite(nearest) && equal(rational(nearest), x) ? nearest : textOf(x);
}
