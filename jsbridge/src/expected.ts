// The problem that the caller of `verify` expects, and how a claimed one differs from it.
import { dimension, type Domain, domainReaders, type NumberReaders, NUMBERS, radius } from './domain.js';
import { Names } from './names.js';
import { exactOf, type Rational, rational } from './rational.js';
import { flag, isRecord, optional, type Read } from './read.js';
import { shape } from './request.js';
import type { Exact, Shape, StatedProblem } from './types.js';

export interface Expected {
  domain: Domain;
  shape?: Shape;
  names?: Names;
}

/** Each of its two parts has up to 617 digits, which is 2048 bits. */
export const FRACTION = /^-?\d{1,617}(\/[1-9]\d{0,616})?$/;

function orText(read: Read<string>, fits: (text: string) => boolean): Read<string> {
  return (value, name) => (typeof value === 'string' && fits(value) ? value : read(value, name));
}

/** An expected problem may come from a certificate or a verdict, where some numbers are text. */
const EXACT: NumberReaders = {
  finite: orText(NUMBERS.finite, (text) => FRACTION.test(text)),
  integer: orText(NUMBERS.integer, (text) => FRACTION.test(text) && !text.includes('/')),
  extended: orText(NUMBERS.extended, (text) => FRACTION.test(text) || /^-?Infinity$/.test(text)),
};

export const readExpected: Read<Expected> = (value, name) => {
  const asIs = (part: unknown) => part;
  if (isRecord(value) && value.variables !== undefined) {
    const names = new Names(value.variables, `${name}.variables`);
    const given = optional({ variables: asIs, ...names.domainReaders(EXACT), shape }, value, name, `${name}.`);
    return { domain: { ...names.box(), constraints: given.constraints }, shape: given.shape, names };
  }
  const given = optional({ n: asIs, rho: asIs, ...domainReaders(EXACT), bigint: flag, shape }, value, name, `${name}.`);
  const domain = { ...given, n: dimension(given.n, `${name}.n`), rho: radius(EXACT)(given.rho, `${name}.rho`) };
  return { domain, shape: given.shape };
};

export const fields = (text: string) => (text ? text.split(' ') : []);

/** A domain as certificates state it. `reduce` brings a fraction to its lowest terms. */
export function state(domain: Domain, reduce: (fraction: Rational) => Rational): StatedProblem {
  const exact = (text: string): Exact => (text.endsWith('Infinity') ? text : exactOf(reduce(rational(text))));
  const vector = (text: string) => fields(text).map(exact);
  const { n, rho, center, bounds, constraints, lattice } = domain;
  return {
    n,
    rho: exact(rho),
    ...(center && { center: vector(center) }),
    ...(bounds && { bounds: bounds.map(vector) as [Exact, Exact][] }),
    ...(constraints?.length && { constraints: constraints.map(({ a, op, b }) => ({ a: vector(a), op, b: exact(b) })) }),
    ...(lattice && { lattice: lattice.map(vector) }),
  };
}

/** The parts of a problem, each as text that depends neither on defaults nor on the order of the constraints. */
type Essentials = Map<string, string | undefined>;

const asSet = (items: unknown[] = []) => [...new Set(items.map((item) => JSON.stringify(item)))].sort().join(', ');

export function essentials({ n, rho, center, bounds, constraints, lattice }: StatedProblem): Essentials {
  const open = ([lo, hi]: Exact[]) => lo === '-Infinity' && hi === 'Infinity';
  return new Map([
    ['n', `${n}`],
    ['rho', `${rho}`],
    ['center', center?.some((entry) => entry !== 0) ? JSON.stringify(center) : undefined],
    ['bounds', bounds && !bounds.every(open) ? JSON.stringify(bounds) : undefined],
    ['constraints', asSet(constraints) || undefined],
    ['lattice', JSON.stringify(lattice)],
  ]);
}

/** Nor does it depend on the order of the variables. */
export function namedEssentials(names: Names, { constraints = [] }: Domain): Essentials {
  const parts: Essentials = new Map();
  for (const { name, ...values } of names.stated())
    parts.set(`the variable ${JSON.stringify(name)}`, JSON.stringify(values));
  const sorted = constraints
    .map((row) => names.constraintOf(row))
    .map(({ a, ...rest }) => ({
      a: Object.fromEntries(Object.entries(a).sort(([x], [y]) => (x < y ? -1 : 1))),
      ...rest,
    }));
  return parts.set('constraints', asSet(sorted) || undefined);
}

export function difference(claimed: Essentials, expected: Essentials): string | undefined {
  const part = [...claimed.keys(), ...expected.keys()].find((name) => claimed.get(name) !== expected.get(name));
  if (part === undefined) return undefined;
  const [found = 'not set', wanted = 'not set'] = [claimed.get(part), expected.get(part)];
  let same = 0;
  while (same < found.length && found[same] === wanted[same]) same++;
  return another(`${part} is ${around(found, same)} there, and ${around(wanted, same)} in the expected one`);
}

/** How many characters of a long text are shown on each side of a difference. */
const CONTEXT = 60;

function around(text: string, at: number): string {
  const [from, to] = [Math.max(0, at - CONTEXT), at + CONTEXT];
  return `${from > 0 ? '…' : ''}${text.slice(from, to)}${to < text.length ? '…' : ''}`;
}

export const another = (how: string) => `the certificate is about another problem: ${how}`;
