// Readers check the type and the size of an argument, and copy it.
import { isList, mustBe, show } from './show.js';
import type { Coordinate } from './types.js';

/** Checks a value that goes by the given name, and returns it as it will be used. */
export type Read<T> = (value: unknown, name: string) => T;

export function fail(Class: ErrorConstructor, name: string, wanted: string, value: unknown): never {
  throw new Class(mustBe(name, wanted, value));
}

/** Go takes no larger number, and writing out a far larger one would hold the thread for minutes. */
const MOST_BITS = 2048;
const TOO_LARGE = 1n << BigInt(MOST_BITS);

export const isOversized = (value: unknown): boolean =>
  typeof value === 'bigint' && (value >= TOO_LARGE || value <= -TOO_LARGE);

export const numeric: Read<Coordinate> = (value, name) => {
  if (typeof value !== 'number' && typeof value !== 'bigint') fail(TypeError, name, 'a number or a bigint', value);
  if (isOversized(value)) throw new RangeError(`convic: ${name} has more than ${MOST_BITS} bits, which is the limit`);
  return value;
};

export const finite: Read<Coordinate> = (value, name) => {
  const number = numeric(value, name);
  return typeof number === 'bigint' || Number.isFinite(number) ? number : fail(RangeError, name, 'finite', value);
};

/** Reads a number that must pass a test. */
export function numberThat(fits: (value: number) => boolean, wanted: string): Read<number> {
  return (value, name) => {
    if (typeof value !== 'number') fail(TypeError, name, 'a number', value);
    return fits(value) ? value : fail(RangeError, name, wanted, value);
  };
}

export const amount = numberThat((value) => value >= 0, '0 or more');

export const count: Read<number> = (value, name) =>
  Number.isInteger(amount(value, name))
    ? Math.min(value as number, Number.MAX_SAFE_INTEGER)
    : fail(RangeError, name, 'a whole number', value);

export const positiveCount = numberThat((value) => Number.isSafeInteger(value) && value > 0, 'a positive integer');

/** It is core.MaxConcurrency, which `verify` keeps to as well. */
const MOST_AT_ONCE = 1024;

export const concurrency = numberThat(
  (value) => Number.isInteger(value) && value >= 1 && value <= MOST_AT_ONCE,
  `a whole number from 1 to ${MOST_AT_ONCE}`,
);

export const flag: Read<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : fail(TypeError, name, 'true or false', value);

export function oneOf<T extends string>(...choices: T[]): Read<T> {
  return (value, name) => {
    if (choices.includes(value as T)) return value as T;
    const wanted = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
    return fail(typeof value === 'string' ? RangeError : TypeError, name, wanted, value);
  };
}

/** Go checks the exact lengths. This limit keeps a huge array from being converted first. */
export const MOST_ENTRIES = 1000;

export function checkLength(length: number, name: string, most = MOST_ENTRIES): void {
  if (length > most) throw new RangeError(`convic: ${name} has ${length} entries, and the limit is ${most}`);
}

export function list<T>(read: Read<T>): Read<T[]> {
  return (value, name) => {
    if (!isList(value)) fail(TypeError, name, 'an array', value);
    checkLength(value.length, name);
    return Array.from(value, (entry, i) => read(entry, `${name}[${i}]`));
  };
}

export const callback = <F>(value: F, name: string): F =>
  typeof value === 'function' ? value : fail(TypeError, name, 'a function', value);

export const abortSignal: Read<AbortSignal> = (value, name) => {
  const { aborted, addEventListener } = Object(value);
  if (typeof aborted !== 'boolean' || !addEventListener) fail(TypeError, name, 'an AbortSignal', value);
  return value as AbortSignal;
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** Checks that a value is an object with no keys but these. */
export function members<K extends string>(value: unknown, name: string, keys: K[]): Partial<Record<K, unknown>> {
  if (!isRecord(value)) fail(TypeError, name, `an object with keys among ${keys.join(', ')}`, value);
  const unknown = Object.keys(value).find((given) => !keys.includes(given as K));
  if (unknown !== undefined) {
    throw new TypeError(`convic: ${name} has the unknown key ${show(unknown)}; its keys are ${keys.join(', ')}`);
  }
  return value as Partial<Record<K, unknown>>;
}

/** Reads an object whose members may each be left out, or be null. `prefix` goes before their names. */
export function optional<Readers extends Record<string, Read<unknown>>>(
  readers: Readers,
  value: unknown,
  name: string,
  prefix = '',
): { [Key in keyof Readers]?: ReturnType<Readers[Key]> } {
  const given = members(value ?? {}, name, Object.keys(readers));
  const checked: Record<string, unknown> = {};
  for (const key of Object.keys(readers)) {
    const member = given[key];
    if (member !== undefined && member !== null) checked[key] = readers[key](member, prefix + key);
  }
  return checked as ReturnType<typeof optional<Readers>>;
}
