import type { Constraint, Coordinate, Variables } from 'convic';
import Fraction from 'fraction.js';
import { formatCount } from '../format';
import { readConstant } from '../math/linear';
import { scopeOf, type Scope } from '../math/names';
import { exactNumber } from '../math/numeral';
import { quote } from '../math/refusal';
import { readConstraints } from './constraints';
import { coordinateScope, MOST_VARIABLES } from './coordinates';
import { describeRow, describeValues } from './domain-text';
import type { Draft } from './draft';
import { FieldError, readField, type Field } from './field-error';
import { readFormula, readHeading } from './formula';
import { isProgram, programSource } from './program';
import { readVariables, type Grid } from './variables';

export interface Problem {
  names: string[];
  /** With `exact`, these numbers are bigints, and so are the coordinates. */
  domain: { rho: Coordinate; variables?: undefined } | { variables: Variables };
  /** Each has a coefficient for every name, in order. */
  constraints: Constraint[];
  /** Declares `function f`, which takes an array, or an object if there are `variables`. */
  source: string;
  maximise: boolean;
  exact: boolean;
  audit?: number;
}

/** How each field was understood, or why it was not. The problem is there if all were. */
export interface Reading {
  problem?: Problem;
  understood: Partial<Record<Field, string>>;
  errors: FieldError[];
}

const LONG_AUDIT = 500;
const INTEGERS: Grid = { first: new Fraction(0n), step: new Fraction(1n) };

export function readProblem(draft: Draft): Reading {
  const { named, exact, maximise } = draft;
  const reading: Reading = { understood: {}, errors: [] };
  const { understood, errors } = reading;
  function attempt<T>(field: Field, read: (text: string) => T): T | undefined {
    try {
      return readField(field, draft[field], read);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      errors.push(error);
    }
  }

  const variables = named ? attempt('variables', (text) => readVariables(text, exact)) : undefined;
  const n = named ? variables?.length : attempt('n', readDimension);
  const rho = named ? undefined : attempt('rho', (text) => readRadius(text, exact));
  if (rho !== undefined) understood.rho = `ρ = ${rho >= 1e4 && Number.isInteger(Number(rho)) ? formatCount(rho) : rho}`;
  understood.variables = variables?.map(({ name, values }) => describeValues(name, values)).join('\n');
  // The other fields are in terms of the variables.
  if (!n) return reading;

  let scope: Scope = variables ? scopeOf(variables.map(({ name }) => name)) : coordinateScope(n);
  const source = attempt('objective', (text) => {
    if (!/[^\s;]/.test(text)) throw new FieldError('objective', 'Type a formula, such as (x - 3)^2 + 2|y + 1|.');
    if (isProgram(text)) {
      const code = programSource(text, scope, named, exact);
      understood.objective = `JavaScript, in which ^ is a power${exact ? ' and / drops the remainder' : ''}`;
      return code;
    }
    const heading = readHeading(text, scope, draft);
    scope = heading.scope;
    const formula = readFormula(text, heading.body, scope, draft);
    understood.objective = formula.understood;
    return formula.source;
  });

  const { names } = scope;
  if (!named) understood.n = `${names.join(', ')} ${n > 1 ? 'are integers' : 'is an integer'}`;
  const grids = names.map((_, i) => (variables ? variables[i].grid : INTEGERS));
  const constraints = attempt('constraints', (text) => readConstraints(text, scope, grids));
  understood.constraints = constraints?.map((row) => describeRow(row, names)).join('\n');

  const domain = variables
    ? { variables: Object.fromEntries(variables.map(({ name, values }) => [name, values])) }
    : rho !== undefined && { rho };
  if (!source || !constraints || !domain) return reading;
  const audit = draft.audit ? LONG_AUDIT : undefined;
  return { ...reading, problem: { names, domain, constraints, source, maximise, exact, audit } };
}

function readDimension(text: string): number {
  const n = Number(text);
  if (Number.isInteger(n) && n >= 1 && n <= MOST_VARIABLES) return n;
  throw new FieldError('n', `${quote(text)} is not a whole number from 1 to ${MOST_VARIABLES}.`);
}

function readRadius(text: string, exact: boolean): Coordinate {
  if (!text.trim()) throw new FieldError('rho', 'Type a radius, such as 2.5, 1 000 000 or 10^6.');
  const rho = readConstant(text);
  if (rho.s < 0n) throw new FieldError('rho', 'A radius is 0 or more.');
  if (rho.gt(2n ** 256n)) throw new FieldError('rho', 'The radius can be 2^256 at most.');
  if (exact && rho.d !== 1n) throw new FieldError('rho', 'With BigInt, the radius is a whole number.');
  if (exact) return rho.n;
  if (rho.gt(BigInt(Number.MAX_SAFE_INTEGER))) throw new FieldError('rho', 'Turn on BigInt for a radius this large.');
  return exactNumber(rho) ?? Number(`${(rho.n * 10n ** 40n) / rho.d}e-40`);
}
