// Reads the options that shape a domain of plain coordinates.
import { fail, finite, list, members, numeric, oneOf, positiveCount, type Read } from './read.js';
import { isList } from './show.js';
import type { Constraint } from './types.js';

/** A domain as request.go reads it and claim.go writes it. Numbers are exact text, with spaces between them. */
export interface Domain {
  n: number;
  rho: string;
  center?: string;
  bounds?: string[];
  constraints?: Row[];
  lattice?: string[];
}

export interface Row {
  a: string;
  op: Constraint['op'];
  b: string;
}

/** Each gives a number of its kind as text. */
export interface NumberReaders {
  finite: Read<string>;
  integer: Read<string>;
  /** The number may be infinite. */
  extended: Read<string>;
}

export const NUMBERS: NumberReaders = {
  finite: (value, name) => String(finite(value, name)),
  integer: (value, name) =>
    typeof numeric(value, name) === 'bigint' || Number.isSafeInteger(value)
      ? String(value)
      : fail(RangeError, name, 'a safe integer or a bigint', value),
  extended: (value, name) => String(value === Infinity || value === -Infinity ? value : finite(value, name)),
};

/** Go knows how large it may be, which depends on the options. */
export const dimension: Read<number> = positiveCount;

export function radius({ extended }: NumberReaders): Read<string> {
  return (value, name) =>
    Number.isNaN(value) || extended(value, name).startsWith('-')
      ? fail(RangeError, name, '0 or more', value)
      : extended(value, name);
}

export function vector(read: Read<string>): Read<string> {
  return (value, name) => {
    // Go could not tell an empty point from none.
    if (isList(value) && value.length === 0) fail(RangeError, name, 'an array of n numbers', value);
    return list(read)(value, name).join(' ');
  };
}

/** Reads `{ a, op, b }`, where `a` has a reader of its own. */
export function constraint<A>(readA: Read<A>, { finite }: NumberReaders): Read<Omit<Row, 'a'> & { a: A }> {
  return (value, name) => {
    const { a, op, b } = members(value, name, ['a', 'op', 'b']);
    return { a: readA(a, `${name}.a`), op: oneOf('<=', '>=', '=')(op, `${name}.op`), b: finite(b, `${name}.b`) };
  };
}

function bound({ extended }: NumberReaders): Read<string> {
  return (value, name) => {
    if (!isList(value) || value.length !== 2) fail(TypeError, name, 'a pair [lo, hi]', value);
    const ends = [-Infinity, Infinity].map((open, i) => {
      const end = extended(value[i], `${name}[${i}]`);
      return end === String(-open) ? fail(RangeError, `${name}[${i}]`, `finite or ${open}`, value[i]) : end;
    });
    return ends.join(' ');
  };
}

export type DomainReaders = { [Key in Exclude<keyof Domain, 'n' | 'rho'>]: Read<NonNullable<Domain[Key]>> };

export function domainReaders(numbers: NumberReaders): DomainReaders {
  return {
    center: vector(numbers.integer),
    bounds: list(bound(numbers)),
    constraints: list(constraint(vector(numbers.finite), numbers)),
    lattice: list(vector(numbers.integer)),
  };
}
