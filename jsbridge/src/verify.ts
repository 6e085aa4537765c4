import { answerCode, checkOracle } from './answers.js';
import { drive } from './drive.js';
import { jsonBytes } from './json.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import { abortSignal, members } from './request.js';
import { Run } from './run.js';
import type { Certificate, Coordinate, Json, Oracle, Verification } from './types.js';

/**
 * Checks a certificate exactly, and asks the oracle the comparisons that it relies on. The certificate is not
 * trusted: whatever is wrong with it gives `valid: false` and the reason. Aborting `signal` rejects with its reason.
 */
export async function verify<C extends Coordinate = number>(
  certificate: Certificate | Json,
  oracle: Oracle<C>,
  options?: { signal?: AbortSignal | null },
): Promise<Verification> {
  const compare = checkOracle(oracle);
  const given = members(options ?? {}, 'options', ['signal']);
  const signal = given.signal === undefined || given.signal === null ? undefined : abortSignal(given.signal, 'signal');
  const bytes = jsonBytes(certificate);
  if (typeof bytes === 'string') return { valid: false, comparisons: 0, reason: `the certificate ${bytes}` };

  const engine = await loadEngine();
  // Points are read as bigints, since only the certificate says what the oracle takes.
  const run = new Run(engine, engine.call('check', bytes), true);
  let convert: ((coordinate: Coordinate) => Coordinate) | undefined;
  function question(): [Coordinate[], Coordinate[]] {
    convert ??= engine.call('verdict', run.id).bigint ? BigInt : Number;
    return [run.x.map(convert), run.y.map(convert)];
  }
  try {
    const comparisons = await drive(
      run,
      { ask: () => compare(...question()), tell: (answer) => run.next(answerCode(answer, ...question())) },
      new Limits({ signal }),
    );
    if (signal?.aborted) throw signal.reason;
    const { valid, reason } = engine.call('verdict', run.id);
    return valid ? { valid, comparisons } : { valid, comparisons, reason };
  } finally {
    run.close();
  }
}
