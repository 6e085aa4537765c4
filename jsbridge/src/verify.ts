import { checkOracle, comparing } from './answers.js';
import { claimOf } from './claim.js';
import { drive } from './drive.js';
import { readExpected } from './expected.js';
import { jsonBytes } from './json.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import { ARRAYS, type Notation, type Point } from './notation.js';
import type { VerifyOptions } from './options.js';
import { abortSignal, concurrency, optional } from './read.js';
import type { Verification } from './results.js';
import { Run } from './run.js';
import type { Compare, Given, InTurn } from './signatures.js';
import type { Certificate, Coordinate, Json, UnknownPoint } from './types.js';

/**
 * Checks a certificate exactly, and asks the oracle the comparisons that it relies on. The certificate is not
 * trusted: whatever is wrong with it gives `valid: false` and the reason. Aborting `signal` rejects with its reason.
 */
export function verify<P extends object = UnknownPoint>(
  certificate: Certificate<P> | Json,
  oracle: Compare<P, never>,
  options?: InTurn<VerifyOptions, never>,
): Promise<Verification<P>>;
/** The same, with `concurrency`. */
export function verify<P extends object = UnknownPoint, K extends keyof VerifyOptions = never>(
  certificate: Certificate<P> | Json,
  oracle: Compare<P, K>,
  options?: Given<VerifyOptions, K>,
): Promise<Verification<P>>;
/** The same, for an oracle that declares a kind of array of its own. */
export function verify<
  C extends Coordinate = number,
  Tuple extends readonly Coordinate[] = C[],
  K extends keyof VerifyOptions = never,
>(
  certificate: Certificate | Json,
  oracle: Compare<C[] & Tuple, K>,
  options?: Given<VerifyOptions, K>,
): Promise<Verification<C[]>>;
export async function verify(certificate: unknown, oracle: unknown, options?: unknown): Promise<Verification<Point>> {
  const compare = checkOracle(oracle);
  const given = optional({ signal: abortSignal, concurrency, problem: readExpected }, options, 'options');
  const bytes = jsonBytes(certificate);
  if (typeof bytes === 'string') return { valid: false, comparisons: 0, reason: `the certificate ${bytes}` };

  const engine = await loadEngine();
  const id = engine.call('check', bytes, given.concurrency ?? 1);
  try {
    const raw = engine.call('claim', id);
    const { notation, stated, fault } = raw ? claimOf(raw, given.problem) : { notation: ARRAYS };
    if (fault) return { valid: false, comparisons: 0, reason: fault, ...stated };
    const run = new Run(engine, id, raw?.bigint ?? false, notation);
    const comparisons = await drive(run, { ask: comparing(compare, notation) }, new Limits(given), given.concurrency);
    if (given.signal?.aborted) throw given.signal.reason;
    const { valid, reason, warnings } = engine.call('verdict', id);
    return {
      valid,
      comparisons,
      ...(!valid && { reason: rewordDenial(reason, notation, raw?.n) }),
      ...stated,
      ...(warnings.length > 0 && { warnings }),
    };
  } finally {
    if (!engine.crash) engine.call('close', id);
  }
}

/** The checker writes points as lists of coordinates, and may cut a long one short. */
function rewordDenial(reason: string, notation: Notation, n?: number): string {
  if (notation === ARRAYS || !reason.startsWith('comparisons[')) return reason;
  return reason.replace(/(?<= )\[([-\d, ]+)\]/g, (text, inside: string) => {
    const indexes = inside.split(',');
    return indexes.length === n ? notation.spell(indexes.map(BigInt)) : text;
  });
}
