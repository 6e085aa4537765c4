// Reads linear constraints such as "3x + 2y <= 12" or "0 <= x - y <= 0.9", one to a line.
import type { Constraint } from 'convic';
import { FieldError } from './field-error';
import { coordinateOf, nameCoordinates, plainSigns } from './notation';

/** Terms are summed as whole multiples of 10^−PLACES, so that 0.1 + 0.2 is 0.3. */
const PLACES = 30;
const UNIT = 10n ** BigInt(PLACES);
const TERM = /^([+-]?)\s*(?:(\d+\.?\d*|\.\d+)(?:e([+-]?\d{1,2}))?)?\s*(\*?)\s*([a-z]\w*)?\s*/i;

export function readConstraints(text: string, n: number): Constraint[] {
  return text.split('\n').flatMap((line, i) => {
    try {
      return plainSigns(line)
        .split(';')
        .flatMap((part) => (part.trim() ? readChain(part, n) : []));
    } catch (error) {
      throw new FieldError('constraints', `Line ${i + 1}: ${(error as Error).message}`);
    }
  });
}

function readChain(text: string, n: number): Constraint[] {
  const pieces = text.split(/(<=|>=|==?)/);
  if (pieces.length === 1) throw new Error(`“${text.trim()}” needs one of <=, >= and =.`);
  const sums = pieces.filter((_, i) => i % 2 === 0).map((side) => readSum(side.trim(), n));
  return sums.slice(1).map((right, i) => {
    const difference = sums[i].map((value, k) => value - right[k]);
    const op = pieces[2 * i + 1].replace('==', '=') as Constraint['op'];
    return { a: difference.slice(0, n).map(toScalar), op, b: toScalar(-difference[n]) };
  });
}

/** The coefficient of each coordinate, and then the constant. */
function readSum(text: string, n: number): bigint[] {
  if (!text) throw new Error('one side of the comparison is empty.');
  const sum = new Array<bigint>(n + 1).fill(0n);
  for (let rest = text; rest;) {
    const [term, sign, digits, exponent, star, name] = TERM.exec(rest) as RegExpExecArray;
    if (!(digits || name) || (star && !(digits && name)) || (!sign && rest !== text)) {
      throw new Error(`cannot read “${rest}”. A constraint is linear, such as 3x + 2y <= 12.`);
    }
    const index = name ? (coordinateOf(name) ?? n) : n;
    if (name && index >= n) throw new Error(`“${name}” is not one of ${nameCoordinates(n)}.`);
    sum[index] += (sign === '-' ? -1n : 1n) * toUnits(digits ?? '1', Number(exponent ?? 0));
    rest = rest.slice(term.length);
  }
  return sum;
}

function toUnits(digits: string, exponent: number): bigint {
  const [whole, fraction = ''] = digits.split('.');
  const shift = PLACES + exponent - fraction.length;
  if (shift < 0) throw new Error(`${digits} has more than ${PLACES} decimal places.`);
  return BigInt(whole + fraction) * 10n ** BigInt(shift);
}

/** A number stands for a decimal of up to 15 figures exactly. */
function toScalar(units: bigint): number | bigint {
  const value = Number(`${units}e-${PLACES}`);
  if (units % UNIT === 0n) return Number.isSafeInteger(value) ? value : units / UNIT;
  if (String(units).replace(/^-|0+$/g, '').length <= 15) return value;
  throw new Error(`${value}… has over 15 figures. Scale the constraint to whole numbers.`);
}
