import { checkValue, type Pair } from './answers.js';
import type { Engine } from './engine.js';
import { Names } from './names.js';
import type { Point } from './notation.js';
import type { Request } from './request.js';
import type { Conflict, ProgressOf, Ranked, ResultOf, WitnessOf } from './results.js';
import { reworded, Run } from './run.js';
import type { Certificate, Value } from './types.js';
import { DONE, encodeValue, PAUSE, type Reader, VALUE_ANSWER } from './wire.js';

/** The first version of certificates that has the key `variables`. */
const NAMED_VERSION = 2;

/** The handle on a core.Search. */
export class Search extends Run {
  constructor(
    engine: Engine,
    readonly request: Request,
  ) {
    const id = inUserTerms(request, () => engine.call('search', request));
    super(engine, id, request.bigint, request.notation);
  }

  override encode(reply: unknown, question: Pair): number {
    if (!this.request.byValue) return super.encode(reply, question);
    this.engine.write(encodeValue(checkValue(reply, question, this.notation)));
    return VALUE_ANSWER;
  }

  undo(): void {
    this.engine.call('undo', this.id);
    this.step = PAUSE;
  }

  giveBack(ticket: number): void {
    this.engine.call('giveBack', this.id, ticket);
    this.step = PAUSE;
  }

  stop(reason: string): void {
    this.engine.call('stop', this.id, reason);
    this.step = DONE;
  }

  progress(): ProgressOf<Point> {
    return this.read(this.engine.call('progress', this.id)).progress();
  }

  answerCount(): number {
    return this.engine.call('answerCount', this.id);
  }

  /** The JSON record of the answers numbered from `from` up to but not including `to`. */
  answers(from = 0, to = this.answerCount()): string {
    return this.engine.call('answers', this.id, from, to);
  }

  outcome(): { result: ResultOf<Point>; value: Value | null } {
    const { address, status, reason, certificate, warnings, witness } = inUserTerms(this.request, () =>
      this.engine.call('result', this.id),
    );
    const numbers = this.read(address);
    const [comparisons, firstHit] = [numbers.number(), numbers.number()];
    const result = { status, point: numbers.pointOrNull(), comparisons, firstHit } as ResultOf<Point>;
    const [value, range, top] = [numbers.value(), numbers.range(), numbers.list(() => rankedOf(numbers))];
    if (reason) result.reason = reason;
    if (range) result.range = range;
    if (this.request.top) result.top = top;
    if (numbers.number()) result.conflict = this.#conflict(numbers);
    if (witness) result.witness = witnessOf(witness.kind, this.notation.reword(witness.explanation), numbers);
    if (certificate) result.certificate = this.#certificate(certificate);
    if (warnings.length > 0) result.warnings = warnings.map((warning) => this.notation.reword(warning));
    return { result, value };
  }

  #conflict(numbers: Reader): Conflict {
    const { notation } = this;
    const [ball, lattice] = [numbers.number() !== 0, numbers.number() !== 0];
    const [bounds, constraints] = [numbers.list(() => numbers.number()), numbers.list(() => numbers.number())];
    const conflict = { ball, lattice, bounds, constraints };
    return notation instanceof Names ? { ...conflict, variables: bounds.map((i) => notation.names[i]) } : conflict;
  }

  /** A certificate tells `verify` which kind of point the oracle takes, and only this side knows. */
  #certificate(text: string): Certificate {
    const certificate: Certificate = JSON.parse(text);
    if (this.bigint) certificate.problem.bigint = true;
    else delete certificate.problem.bigint;
    if (!this.request.label) return certificate;
    const { version, ...rest } = certificate;
    return { version: Math.max(version, NAMED_VERSION), variables: JSON.parse(this.request.label), ...rest };
  }
}

function inUserTerms<T>({ notation }: Request, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw reworded(error, notation);
  }
}

function rankedOf(numbers: Reader): Ranked<Point> {
  const [point, value] = [numbers.point(), numbers.value()];
  return value === null ? { point } : { point, value };
}

function witnessOf(kind: WitnessOf<Point>['kind'], explanation: string, numbers: Reader): WitnessOf<Point> {
  const answers = numbers.list(() => numbers.fact());
  const [apex, from, point] = [numbers.pointOrNull(), numbers.list(() => numbers.point()), numbers.pointOrNull()];
  return { kind, answers, ...(apex && { apex, from }), ...(point && { point }), explanation };
}
