// Runs in the worker: the only place where a typed objective is executed.
import { minimizeValue, verify, type Coordinate, type Value } from 'convic';
import { formatPoint, messageOf } from '../format';
import type { Progress } from '../worker';
import { MOST_MEBIBYTES, readClaim, type Claim } from './certificate-file';
import { FieldError } from './field-error';
import type { Problem } from './problem';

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

/** The claim that a file proves, with the comparisons that the check took, or the reason why it proves none. */
export type Checked = { claim: Claim; comparisons: number } | { claim?: undefined; reason: string };

export async function check({ problem, file }: { problem: Problem; file: Blob }): Promise<Checked> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) return { reason: `The file is larger than ${MOST_MEBIBYTES} MiB.` };
  const bytes = new Uint8Array(await file.arrayBuffer());
  const f = objectiveOf(problem);
  const valueAt = (point: Coordinate[]) => [f(asInForm(point, problem))].flat();
  const {
    valid,
    comparisons,
    reason = '',
  } = await verify<Coordinate>(bytes, (x, y) => compare(valueAt(x), valueAt(y)));
  return valid ? { claim: readClaim(bytes), comparisons } : { reason };
}

/** A certificate's point, with the coordinates that the form's objective expects. */
function asInForm(point: Coordinate[], { n, rho }: Problem): Coordinate[] {
  if (point.length !== n) throw new FieldError('n', `The certificate is about n = ${point.length}.`);
  if (typeof rho === 'bigint') return point.map(BigInt);
  if (point.map(Number).every(Number.isSafeInteger)) return point.map(Number);
  throw new FieldError('objective', 'Turn on BigInt: the certificate has points too large for floats.');
}

function compare(u: Coordinate[], v: Coordinate[]): number {
  if (u.length !== v.length) throw new FieldError('objective', 'It gives lists of different lengths.');
  const i = u.findIndex((value, k) => value < v[k] || value > v[k]);
  if (i < 0) return 0;
  return u[i] < v[i] ? -1 : 1;
}

function objectiveOf({ source }: Problem): (point: Coordinate[]) => Value {
  const f = new Function(`'use strict';\n${source}\nreturn f;`)() as (point: Coordinate[]) => unknown;
  return (point) => {
    try {
      const value = f([...point]);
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
