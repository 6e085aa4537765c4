// The JavaScript handle on a run in Go.
import type { Engine } from './engine.js';
import type { Plan } from './request.js';
import type { Coordinate } from './types.js';
import { COMPARE, EVALUATE, NO_ANSWER, PAUSE, PROGRESS, type Reader } from './wire.js';

export type Listeners = Pick<Plan, 'onProgress' | 'onEvent'>;

/** A search, or the check of a certificate. */
export class Run {
  /** What the run needs: DONE, COMPARE, EVALUATE or PAUSE. */
  step = PAUSE;
  /** The open question. */
  x: Coordinate[] = [];
  y: Coordinate[] = [];
  listeners: Listeners = {};

  constructor(
    readonly engine: Engine,
    readonly id: number,
    protected readonly bigint: boolean,
  ) {}

  /** Gives the code of an answer, if a question is open, and works until the run needs something. */
  next(answer = NO_ANSWER): void {
    const report = this.engine.read(this.engine.next(this.id, answer), this.bigint);
    // A listener may start other work in Go, so the whole report is read before any is called.
    let notices: (() => void)[] | undefined;
    let tag: number;
    while ((tag = report.number()) > PAUSE) (notices ??= []).push(this.#notice(tag, report));
    this.step = tag;
    if (tag === COMPARE || tag === EVALUATE) {
      this.x = report.point();
      this.y = report.point();
    }
    notices?.forEach((deliver) => deliver());
  }

  close(): void {
    if (!this.engine.crash) this.engine.call('close', this.id);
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
