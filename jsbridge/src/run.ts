// The JavaScript handle on a run in Go.
import { answerCode, type Pair } from './answers.js';
import type { Engine } from './engine.js';
import type { Notation } from './notation.js';
import type { Plan } from './request.js';
import type { Coordinate } from './types.js';
import { COMPARE, EVALUATE, NO_ANSWER, PAUSE, PROGRESS, type Reader } from './wire.js';

export type Listeners = Pick<Plan, 'onProgress' | 'onEvent'>;

/** A question that has been handed out. */
export interface Taken extends Pair {
  ticket: number;
}

/** A search, or the check of a certificate. */
export class Run implements Pair {
  /** What the run needs: DONE, COMPARE, EVALUATE, PAUSE or WAIT. */
  step = PAUSE;
  /** The open question. */
  x: Coordinate[] = [];
  y: Coordinate[] = [];
  listeners: Listeners = {};

  constructor(
    readonly engine: Engine,
    readonly id: number,
    protected readonly bigint: boolean,
    readonly notation: Notation,
  ) {}

  /** Checks what the user's function returned, and gives its code, for the very next call of `next` or `reply`. */
  encode(answer: unknown, question: Pair): number {
    return answerCode(answer, question, this.notation);
  }

  /** Gives the code of an answer, if a question is open, and works until the run needs something. */
  next(answer = NO_ANSWER): void {
    let report: Reader;
    try {
      report = this.read(this.engine.next(this.id, answer));
    } catch (error) {
      throw reworded(error, this.notation);
    }
    // A listener may start other work in Go, so the whole report is read before any is called.
    let notices: (() => void)[] | undefined;
    let tag: number;
    while ((tag = report.number()) >= PROGRESS) (notices ??= []).push(this.#notice(tag, report));
    this.step = tag;
    if (tag === COMPARE || tag === EVALUATE) {
      this.x = report.coordinates();
      this.y = report.coordinates();
    }
    notices?.forEach((deliver) => deliver());
  }

  /** Hands out the open question, so that `next` can go on to another. */
  take(): Taken {
    this.step = PAUSE;
    return { ticket: this.engine.take(this.id), x: this.x, y: this.y };
  }

  /** Gives the code of the answer to a question that was handed out. `next` works on from it. */
  reply(ticket: number, answer: number): void {
    try {
      this.engine.reply(this.id, ticket, answer);
    } catch (error) {
      throw reworded(error, this.notation);
    }
    this.step = PAUSE;
  }

  close(): void {
    if (!this.engine.crash) this.engine.call('close', this.id);
  }

  protected read(address: number): Reader {
    return this.engine.read(address, this.bigint, this.notation);
  }

  #notice(tag: number, report: Reader): () => void {
    const { onProgress, onEvent } = this.listeners;
    if (tag === PROGRESS) {
      const progress = report.progress();
      return () => onProgress?.(progress);
    }
    const event = report.event(tag);
    return () => onEvent?.(event);
  }
}

/** Puts what Go has refused in the user's terms. */
export function reworded(error: unknown, notation: Notation): unknown {
  return error instanceof RangeError ? new RangeError(notation.reword(error.message)) : error;
}
