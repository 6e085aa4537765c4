// Checks the types of a search's arguments and copies them. Go checks the ranges and the lengths.
import { dimension, type Domain, domainReaders, NUMBERS, radius, vector } from './domain.js';
import { jsonBytes } from './json.js';
import { isWellFormed } from './level.js';
import { Names } from './names.js';
import { ARRAYS, type Notation, type Point } from './notation.js';
import type { OptionsInput, SearchOptions } from './options.js';
import * as read from './read.js';
import { fail, type Read } from './read.js';
import { isList } from './show.js';

/** A search as request.go reads it. */
export interface Request extends Domain {
  /** It is for this side alone. */
  notation: Notation;
  /** The text of the named variables, or else empty. */
  label: string;
  byValue: boolean;
  maximize: boolean;
  bigint: boolean;
  start?: string;
  method?: string;
  shape?: string;
  noise?: boolean;
  errorRate?: number;
  confidence?: number;
  top?: number;
  concurrency?: number;
  maxComparisons?: number;
  limited: boolean;
  thorough: boolean;
  certificate?: boolean;
  audit?: number;
  answers: Uint8Array[];
  progress: boolean;
  events: boolean;
}

/** A request, and the options that stay in JavaScript. */
export interface Plan extends Pick<SearchOptions<Point>, 'timeoutMs' | 'resume' | 'onProgress' | 'onEvent'> {
  request: Request;
  signal?: AbortSignal;
}

/** Infinity is no limit, like leaving the option out. */
function limit(reader: Read<number>): Read<number | undefined> {
  return (value, name) => (value === Infinity ? undefined : reader(value, name));
}

const record: Read<Uint8Array> = (value, name) => {
  const bytes = jsonBytes(value);
  if (typeof bytes === 'string') throw new TypeError(`convic: ${name} ${bytes}`);
  return bytes.slice();
};

/** Every write to the store repeats its key. */
const LONGEST_KEY = 2 ** 20;

export const key: Read<string> = (value, name) => {
  if (typeof value !== 'string') fail(TypeError, name, 'a string', value);
  if (value.length > LONGEST_KEY) fail(RangeError, name, `${LONGEST_KEY} characters long at most`, value);
  return value !== '' && isWellFormed(value) ? value : fail(RangeError, name, 'well-formed, not empty text', value);
};

export const shape = read.oneOf('separable', 'quadratic');

const OPTIONS = {
  ...domainReaders(NUMBERS),
  start: vector((value, name) => NUMBERS.finite(typeof value === 'number' ? Math.round(value) : value, name)),
  method: read.oneOf('adaptive', 'paper'),
  shape,
  noise: read.flag,
  errorRate: read.amount,
  confidence: read.numberThat((value) => value > 0 && value < 1, 'between 0 and 1, as 0.95 is'),
  top: read.positiveCount,
  concurrency: read.concurrency,
  maxComparisons: limit(read.count),
  timeoutMs: limit(read.amount),
  signal: read.abortSignal,
  onProgress: read.callback as Read<Plan['onProgress']>,
  onEvent: read.callback as Read<Plan['onEvent']>,
  certificate: read.flag,
  audit: read.count,
  resume: key,
  answers: record,
} satisfies Record<keyof OptionsInput, Read<unknown>>;

/** The arguments that state the space to search. */
type Space = { variables: unknown } | { n: unknown; rho: unknown };

/** Parts the arguments of a call, which open with `variables` or with `n, rho`. */
export function splitArguments(args: unknown[]): [space: Space, ...rest: unknown[]] {
  const [first, second] = args;
  const hasRadius = typeof second === 'number' || typeof second === 'bigint';
  return typeof first === 'object' && first !== null && !isList(first) && !hasRadius
    ? [{ variables: first }, ...args.slice(1)]
    : [{ n: first, rho: second }, ...args.slice(2)];
}

function readSpace(space: Space) {
  if ('n' in space) {
    const domain = { n: dimension(space.n, 'n'), rho: radius(NUMBERS)(space.rho, 'rho') };
    return {
      terms: { ...domain, bigint: typeof space.rho === 'bigint', notation: ARRAYS, label: '' },
      readers: OPTIONS,
    };
  }
  const names = new Names(space.variables);
  return {
    terms: { ...names.box(), bigint: names.needsBigints(), notation: names, label: JSON.stringify(names.stated()) },
    readers: { ...OPTIONS, ...names.domainReaders(NUMBERS), start: names.start },
  };
}

export function planOf(kind: 'oracle' | 'minimum' | 'maximum' | 'session', space: Space, options: unknown): Plan {
  const { terms, readers } = readSpace(space);
  const { timeoutMs, signal, resume, onProgress, onEvent, answers, ...rest } = read.optional(
    readers,
    options,
    'options',
  );
  const request: Request = {
    ...terms,
    ...rest,
    byValue: kind === 'minimum' || kind === 'maximum',
    maximize: kind === 'maximum',
    limited: kind === 'session' || timeoutMs !== undefined,
    thorough: kind === 'session',
    answers: answers ? [answers] : [],
    progress: onProgress !== undefined,
    events: onEvent !== undefined,
  };
  const { notation } = request;
  if (request.shape === 'quadratic' && notation instanceof Names) {
    notation.scales.forEach((_, i) => notation.line(i, "shape 'quadratic' needs values beyond a variable's ends"));
  }
  return { request, timeoutMs, signal, resume, onProgress, onEvent };
}
