// Numbers as people write them, and their exact values.
import Fraction from 'fraction.js';
import { ambiguous, quote, Refusal, type Span } from './refusal';

/** Floats end at 10^308, and no radius passes 10^78. The limit keeps a slip of the finger cheap. */
const LARGEST_EXPONENT = 1000;

/** Digits that are grouped in threes by one mark throughout, and then a decimal part after another. */
const GROUPED = /^([1-9]\d{0,2}([., '_])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const UNGROUPED = /^(\d*)(?:[.,](\d*))?$/;

export interface Numeral {
  value: Fraction;
  /** As JavaScript spells it. */
  plain: string;
}

/**
 * Reads 1234.5, 1234,5, 1 234,5, 1,234.5, 1.234,5, 1'234 and 1.2e3. One mark before three digits may be either kind
 * of mark. Then a comma is refused unless it leads 000, and a point is refused if the decimal would end in a
 * needless 0, or if `commasAreDecimal`, as other numbers of the text show.
 */
export function readNumeral(text: string, span: Span, commasAreDecimal: boolean): Numeral {
  const [digits, power] = text.slice(span.start, span.end).split(/e/i);
  const suffix = power ? `e${Number(power)}` : '';
  const [, before, mark, after] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(digits) ?? [];
  if (mark && (commasAreDecimal || (mark === ',' ? after !== '000' : after.endsWith('0')))) {
    const shortest = String(Number(`${before}.${after}`));
    // Among decimal commas, it takes a fourth place to make 1.234 a decimal.
    const decimal = commasAreDecimal && !after.endsWith('0') ? `${shortest}0` : shortest;
    throw ambiguous(text, span, [decimal + suffix, before + after + suffix]);
  }

  const grouped = mark === '.' ? null : GROUPED.exec(digits);
  const [whole, fraction = ''] = grouped
    ? [grouped[1].replace(/\D/g, ''), grouped[3]]
    : (UNGROUPED.exec(digits)?.slice(1) ?? []);
  if (whole === undefined) throw new Refusal(span, `${quote(text, span)} is not one number.`);
  if (/^0\d/.test(whole))
    throw new Refusal(span, `${quote(text, span)} starts with a 0. Is a digit or a point missing?`);
  const exponent = Number(power ?? 0) - fraction.length;
  if (Math.abs(exponent) + whole.length > LARGEST_EXPONENT) {
    throw new Refusal(span, `${quote(text, span)} has too many digits.`);
  }
  return {
    value: new Fraction(10n).pow(BigInt(exponent)).mul(BigInt(whole + fraction)),
    plain: `${whole || 0}${fraction && '.'}${fraction}${suffix}`,
  };
}

/** The number that prints as `value` exactly, if there is one. convic reads a number as what it prints as. */
export function exactNumber(value: Fraction): number | undefined {
  const places = value.d.toString(2).length;
  const scaled = value.mul(10n ** BigInt(places));
  const number = Number(`${scaled.s * scaled.n}e-${places}`);
  if (scaled.d !== 1n || !Number.isFinite(number)) return undefined;
  const [mantissa, power = '0'] = String(number).split('e');
  return new Fraction(mantissa).mul(new Fraction(10n).pow(BigInt(power))).equals(value) ? number : undefined;
}
