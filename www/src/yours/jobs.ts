// Runs in the worker: the only place where a typed objective is executed.
import { minimizeValue, verify, type Certificate } from 'convic';
import { formatPoint, messageOf } from '../format';
import type { Progress } from '../worker';
import { FieldError } from './field-error';
import type { Problem } from './problem';

type Scalar = number | bigint;
type Value = Scalar | Scalar[];

/** Progress is reported at most this often, in milliseconds. */
const REPORT_EVERY = 50;

export function solve(problem: Problem, report: (progress: Progress) => void) {
  const { n, rho, constraints, audit } = problem;
  let reported = -Infinity;
  return minimizeValue(n, rho, objectiveOf(problem), {
    constraints,
    audit,
    certificate: true,
    onProgress(progress) {
      if (performance.now() - reported < REPORT_EVERY) return;
      reported = performance.now();
      report(progress);
    },
  });
}

export function check({ problem, certificate }: { problem: Problem; certificate: Certificate }) {
  const f = objectiveOf(problem);
  return verify(certificate, (x, y) => compare([f(x)].flat(), [f(y)].flat()));
}

function compare(u: Scalar[], v: Scalar[]): number {
  if (u.length !== v.length) throw new FieldError('objective', 'It gives lists of different lengths.');
  const i = u.findIndex((value, k) => value < v[k] || value > v[k]);
  if (i < 0) return 0;
  return u[i] < v[i] ? -1 : 1;
}

function objectiveOf({ source, rho }: Problem): (point: Scalar[]) => Value {
  const f = new Function(`'use strict';\n${source}\nreturn f;`)() as (point: Scalar[]) => unknown;
  const convert = typeof rho === 'bigint' ? BigInt : Number;
  return (point) => {
    try {
      const value = f(point.map((coordinate) => convert(coordinate)));
      if (value === undefined) throw new Error('it gives no value. Is a “return” missing?');
      if (![value].flat().every(isScalar)) throw new Error(`it gives ${String(value)}, which is not a number.`);
      return value as Value;
    } catch (error) {
      throw new FieldError('objective', `At ${formatPoint(point)}: ${messageOf(error)}`);
    }
  };
}

function isScalar(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isNaN(value));
}
