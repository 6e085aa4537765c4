// Checks the types of a search's arguments and copies them. Go checks the ranges and the lengths.
import { jsonBytes } from './json.js';
import { isList, mustBe, show } from './show.js';
import type { Coordinate, Options } from './types.js';

/** A search as request.go reads it. Numbers that must be exact are decimals, with spaces between them. */
export interface Request {
  byValue: boolean;
  bigint: boolean;
  n: number;
  rho: string;
  center?: string;
  bounds?: string[];
  constraints?: { a: string; op: string; b: string }[];
  lattice?: string[];
  start?: string;
  method: string;
  maxComparisons?: number;
  limited: boolean;
  thorough: boolean;
  certificate: boolean;
  audit: number;
  answers: Uint8Array[];
  progress: boolean;
  events: boolean;
}

/** A request, and the options that stay in JavaScript. */
export interface Plan extends Pick<Options<Coordinate>, 'timeoutMs' | 'resume' | 'onProgress' | 'onEvent'> {
  request: Request;
  signal?: AbortSignal;
}

/** Checks a value that goes by the given name, and returns it as it will be used. */
type Read<T> = (value: unknown, name: string) => T;

function fail(Class: ErrorConstructor, name: string, wanted: string, value: unknown): never {
  throw new Class(mustBe(name, wanted, value));
}

const numeric: Read<Coordinate> = (value, name) => {
  if (typeof value !== 'number' && typeof value !== 'bigint') fail(TypeError, name, 'a number or a bigint', value);
  return value;
};

const finite: Read<string> = (value, name) => {
  const number = numeric(value, name);
  return typeof number === 'bigint' || Number.isFinite(number)
    ? String(number)
    : fail(RangeError, name, 'finite', value);
};

const integer: Read<string> = (value, name) =>
  typeof numeric(value, name) === 'bigint' || Number.isSafeInteger(value)
    ? String(value)
    : fail(RangeError, name, 'a safe integer or a bigint', value);

const rounded: Read<string> = (value, name) => finite(typeof value === 'number' ? Math.round(value) : value, name);

const amount: Read<number> = (value, name) => {
  if (typeof value !== 'number') fail(TypeError, name, 'a number', value);
  return value >= 0 ? value : fail(RangeError, name, '0 or more', value);
};

const count: Read<number> = (value, name) =>
  Number.isInteger(amount(value, name))
    ? Math.min(value as number, Number.MAX_SAFE_INTEGER)
    : fail(RangeError, name, 'a whole number', value);

const flag: Read<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : fail(TypeError, name, 'true or false', value);

/** Infinity is no limit, like leaving the option out. */
function limit(read: Read<number>): Read<number | undefined> {
  return (value, name) => (value === Infinity ? undefined : read(value, name));
}

function oneOf(...choices: string[]): Read<string> {
  return (value, name) => {
    if (choices.includes(value as string)) return value as string;
    const wanted = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
    return fail(typeof value === 'string' ? RangeError : TypeError, name, wanted, value);
  };
}

/** Go checks the exact lengths. These limits keep a huge array from being converted first. */
const [MOST_COORDINATES, MOST_CONSTRAINTS] = [32, 1000];

function list<T>(read: Read<T>, most = MOST_COORDINATES): Read<T[]> {
  return (value, name) => {
    if (!isList(value)) fail(TypeError, name, 'an array', value);
    if (value.length > most)
      throw new RangeError(`convic: ${name} has ${value.length} entries, and the limit is ${most}`);
    return Array.from(value, (entry, i) => read(entry, `${name}[${i}]`));
  };
}

function vector(read: Read<string>): Read<string> {
  return (value, name) => {
    // Go could not tell an empty point from none.
    if (isList(value) && value.length === 0) fail(RangeError, name, 'an array of n numbers', value);
    return list(read)(value, name).join(' ');
  };
}

const bound: Read<string> = (value, name) => {
  if (!isList(value) || value.length !== 2) fail(TypeError, name, 'a pair [lo, hi]', value);
  const end = (i: number, open: number) => {
    if (value[i] === -open) fail(RangeError, `${name}[${i}]`, `finite or ${open}`, value[i]);
    return value[i] === open ? String(open) : finite(value[i], `${name}[${i}]`);
  };
  return `${end(0, -Infinity)} ${end(1, Infinity)}`;
};

const constraint: Read<{ a: string; op: string; b: string }> = (value, name) => {
  const { a, op, b } = members(value, name, ['a', 'op', 'b']);
  return {
    a: vector(finite)(a, `${name}.a`),
    op: oneOf('<=', '>=', '=')(op, `${name}.op`),
    b: finite(b, `${name}.b`),
  };
};

const record: Read<Uint8Array> = (value, name) => {
  const bytes = jsonBytes(value);
  if (typeof bytes === 'string') throw new TypeError(`convic: ${name} ${bytes}`);
  return bytes.slice();
};

export const callback = <F>(value: F, name: string): F =>
  typeof value === 'function' ? value : fail(TypeError, name, 'a function', value);

export const key: Read<string> = (value, name) => {
  if (typeof value !== 'string') fail(TypeError, name, 'a string', value);
  // A lone surrogate would not survive the trip through Go, and two keys could merge.
  return value === '' || /\p{Surrogate}/u.test(value)
    ? fail(RangeError, name, 'well-formed, not empty text', value)
    : value;
};

export const abortSignal: Read<AbortSignal> = (value, name) => {
  const { aborted, addEventListener } = Object(value);
  if (typeof aborted !== 'boolean' || !addEventListener) fail(TypeError, name, 'an AbortSignal', value);
  return value as AbortSignal;
};

/** Checks that a value is an object with no keys but these. */
export function members<K extends string>(value: unknown, name: string, keys: K[]): Partial<Record<K, unknown>> {
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    fail(TypeError, name, `an object with keys among ${keys.join(', ')}`, value);
  }
  const unknown = Object.keys(value as object).find((given) => !keys.includes(given as K));
  if (unknown !== undefined) {
    throw new TypeError(`convic: ${name} has the unknown key ${show(unknown)}; its keys are ${keys.join(', ')}`);
  }
  return value as Partial<Record<K, unknown>>;
}

const OPTIONS = {
  center: vector(integer),
  bounds: list(bound),
  constraints: list(constraint, MOST_CONSTRAINTS),
  lattice: list(vector(integer)),
  start: vector(rounded),
  method: oneOf('adaptive', 'paper'),
  maxComparisons: limit(count),
  timeoutMs: limit(amount),
  signal: abortSignal,
  onProgress: callback as Read<Plan['onProgress']>,
  onEvent: callback as Read<Plan['onEvent']>,
  certificate: flag,
  audit: count,
  resume: key,
  answers: record,
} satisfies Record<keyof Options, Read<unknown>>;

type Checked = { [Name in keyof typeof OPTIONS]?: ReturnType<(typeof OPTIONS)[Name]> };

function readOptions(options: unknown): Checked {
  const names = Object.keys(OPTIONS) as (keyof Options)[];
  const given = members(options ?? {}, 'options', names);
  const checked: Record<string, unknown> = {};
  for (const name of names) {
    const value = given[name];
    if (value !== undefined && value !== null) checked[name] = OPTIONS[name](value, name);
  }
  return checked;
}

export function planOf(kind: 'oracle' | 'value' | 'session', n: unknown, rho: unknown, options: unknown): Plan {
  if (typeof n !== 'number') fail(TypeError, 'n', 'a number', n);
  if (!Number.isInteger(n) || n < 1 || n > MOST_COORDINATES) {
    fail(RangeError, 'n', `a whole number from 1 to 12, or to ${MOST_COORDINATES} with a limit on the run`, n);
  }
  if (!(numeric(rho, 'rho') >= 0)) fail(RangeError, 'rho', '0 or more', rho);
  const { timeoutMs, signal, resume, onProgress, onEvent, answers, ...rest } = readOptions(options);
  const request: Request = {
    method: 'adaptive',
    certificate: false,
    audit: 0,
    ...rest,
    n,
    rho: String(rho),
    bigint: typeof rho === 'bigint',
    byValue: kind === 'value',
    limited: kind === 'session' || timeoutMs !== undefined,
    thorough: kind === 'session',
    answers: answers ? [answers] : [],
    progress: onProgress !== undefined,
    events: onEvent !== undefined,
  };
  return { request, timeoutMs, signal, resume, onProgress, onEvent };
}
