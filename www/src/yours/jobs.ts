// Runs in the worker: the only place where a typed objective is executed.
import { maximizeValue, minimizeValue, verify } from 'convic';
import type { Coordinate, ProgressOf, Value, ValueResult, ValueResultOf, Verification } from 'convic';
import { formatPoint, messageOf } from '../format';
import type { Progress } from '../progress';
import { FieldError } from './field-error';
import type { Problem } from './problem';
import { termsOf } from './snippet';

/** A point as convic gives it: an array, or an object of named variables. */
type Given = Coordinate[] | Record<string, unknown>;

/** Progress is reported at most this often, in milliseconds. */
const REPORT_EVERY = 50;

/** The checker's own limit. A larger file is not even read. */
const MOST_MEBIBYTES = 256;

/** A result whose point lists the values of the problem's names, in order. */
export type Solved = Omit<ValueResultOf<Given>, 'point'> & Pick<ValueResult<Coordinate>, 'point'>;

export async function solve(problem: Problem, report: (progress: Progress) => void): Promise<Solved> {
  const { names, domain, constraints, maximise, audit } = problem;
  const optimise = maximise ? maximizeValue : minimizeValue;
  const f = objectiveOf(problem);
  const listed = (point: Given | null) => point && coordinatesOf(point, problem);
  let reported = -Infinity;
  const options = {
    audit,
    certificate: true,
    onProgress({ comparisons, best }: ProgressOf<Given>) {
      if (performance.now() - reported < REPORT_EVERY) return;
      reported = performance.now();
      report({ comparisons, best: listed(best) });
    },
  };
  const result = domain.variables
    ? await optimise(domain.variables, f, {
        ...options,
        constraints: constraints.map(({ a, ...row }) => ({ ...row, a: Object.fromEntries(termsOf(a, names)) })),
      })
    : await optimise(names.length, domain.rho, f, { ...options, constraints });
  return { ...result, point: listed(result.point) };
}

export async function check({ problem, file }: { problem: Problem; file: Blob }): Promise<Verification<Coordinate[]>> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) {
    return { valid: false, comparisons: 0, reason: `The file is larger than ${MOST_MEBIBYTES} MiB.` };
  }
  const f = objectiveOf(problem);
  const sign = problem.maximise ? -1 : 1;
  const oracle = (x: Given, y: Given) => sign * compare([f(x)].flat(), [f(y)].flat());
  const verdict = await verify<Given>(await file.arrayBuffer(), oracle);
  return { ...verdict, point: verdict.valid && verdict.point ? coordinatesOf(verdict.point, problem) : null };
}

/** The coordinates that the form's objective expects. A certificate's points may be of another kind. */
function coordinatesOf(point: Given, { names, domain, exact }: Problem): Coordinate[] {
  const field = domain.variables ? 'variables' : 'n';
  const keys = Object.keys(point);
  if (Array.isArray(point) ? keys.length !== names.length : keys.sort().join() !== [...names].sort().join()) {
    const subject = Array.isArray(point) ? `n = ${point.length}` : `the variables ${keys.join(', ')}`;
    throw new FieldError(field, `The certificate is about ${subject}.`);
  }
  return (Array.isArray(point) ? point : names.map((name) => point[name])).map((value) => {
    if (!isScalar(value)) throw new FieldError(field, 'The certificate has values that are not numbers.');
    if (exact && Number(value) % 1)
      throw new FieldError('objective', 'Turn off BigInt: the certificate has fractions.');
    if (exact) return BigInt(value);
    if (typeof value === 'number' || Number.isSafeInteger(Number(value))) return Number(value);
    throw new FieldError('objective', 'Turn on BigInt: the certificate has points too large for floats.');
  });
}

function compare(u: Coordinate[], v: Coordinate[]): number {
  if (u.length !== v.length) throw new FieldError('objective', 'It gives lists of different lengths.');
  const i = u.findIndex((value, k) => value < v[k] || value > v[k]);
  if (i < 0) return 0;
  return u[i] < v[i] ? -1 : 1;
}

function objectiveOf(problem: Problem): (point: Given) => Value {
  const { source, names, domain } = problem;
  const f = new Function(`'use strict';\n${source}\nreturn f;`)() as (point: Given) => unknown;
  return (given) => {
    const point = coordinatesOf(given, problem);
    try {
      const value = f(domain.variables ? Object.fromEntries(names.map((name, i) => [name, point[i]])) : [...point]);
      if (value === undefined) throw new Error('it gives no value. Is a “return” missing?');
      if (![value].flat().every(isScalar)) throw new Error(`it gives ${String(value)}, which is not a number.`);
      return value as Value;
    } catch (error) {
      throw new FieldError('objective', `At ${formatPoint(point)}: ${messageOf(error)}`);
    }
  };
}

function isScalar(value: unknown): value is Coordinate {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}
