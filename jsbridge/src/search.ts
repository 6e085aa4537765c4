import type { Engine } from './engine.js';
import type { Request } from './request.js';
import { Run } from './run.js';
import type { Certificate, Coordinate, Progress, Result, Value, Witness } from './types.js';
import { DONE, encodeValue, PAUSE, type Reader, VALUE_ANSWER } from './wire.js';

/** The handle on a core.Search. */
export class Search extends Run {
  constructor(
    engine: Engine,
    readonly request: Request,
  ) {
    super(engine, engine.call('search', request), request.bigint);
  }

  nextWithValue(value: Value): void {
    this.engine.write(encodeValue(value));
    this.next(VALUE_ANSWER);
  }

  undo(): void {
    this.engine.call('undo', this.id);
    this.step = PAUSE;
  }

  stop(reason: string): void {
    this.engine.call('stop', this.id, reason);
    this.step = DONE;
  }

  progress(): Progress<Coordinate> {
    return this.engine.read(this.engine.call('progress', this.id), this.bigint).progress();
  }

  answerCount(): number {
    return this.engine.call('answerCount', this.id);
  }

  /** The JSON record of the answers numbered from `from` up to but not including `to`. */
  answers(from = 0, to = this.answerCount()): string {
    return this.engine.call('answers', this.id, from, to);
  }

  outcome(): { result: Result<Coordinate>; value: Value | null } {
    const { address, status, reason, certificate, warnings, witness } = this.engine.call('result', this.id);
    const numbers = this.engine.read(address, this.bigint);
    const [comparisons, firstHit] = [numbers.number(), numbers.number()];
    const result = { status, point: numbers.pointOrNull(), comparisons, firstHit } as Result<Coordinate>;
    const value = numbers.value();
    if (reason) result.reason = reason;
    if (witness) result.witness = witnessOf(witness, numbers);
    if (certificate) result.certificate = this.#certificate(certificate);
    if (warnings.length > 0) result.warnings = warnings;
    return { result, value };
  }

  /** A certificate tells `verify` which kind of coordinate the oracle takes, and only this side knows. */
  #certificate(text: string): Certificate {
    const certificate: Certificate = JSON.parse(text);
    if (this.bigint) certificate.problem.bigint = true;
    else delete certificate.problem.bigint;
    return certificate;
  }
}

function witnessOf({ kind, explanation }: Pick<Witness, 'kind' | 'explanation'>, numbers: Reader): Witness<Coordinate> {
  const answers = numbers.list(() => numbers.fact());
  if (kind === 'cycle') return { kind, answers, explanation };
  const [apex, from, point] = [numbers.point(), numbers.list(() => numbers.point()), numbers.point()];
  return { kind, answers, apex, from, point, explanation };
}
