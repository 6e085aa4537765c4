// The calls of a run that has several under way at once.
import { type Ask, isThenable } from './answers.js';
import type { Limits } from './limits.js';
import type { Run, Taken } from './run.js';

interface Arrival {
  question: Taken;
  reply: unknown;
  ms: number;
}

export class PendingCalls {
  started = 0;
  /** The first call to throw, or to give an answer that the run refused. */
  failure?: { error: unknown };
  readonly #unsettled = new Set<AbortController>();
  /** Answers wait here, since the run may be anywhere when they come. */
  readonly #arrived: Arrival[] = [];
  #wake?: () => void;

  constructor(
    private readonly run: Run,
    private readonly ask: Ask,
    private readonly limits: Limits,
  ) {}

  /** Starts a call on the run's open question, and says whether it gave a promise. */
  start(): boolean {
    const [question, controller, began] = [this.run.take(), new AbortController(), performance.now()];
    const settled = () => {
      this.#unsettled.delete(controller);
      this.#wake?.();
    };
    const answered = (reply: unknown) => {
      this.#arrived.push({ question, reply, ms: performance.now() - began });
      settled();
    };
    const rejected = (error: unknown) => {
      // A call that shares the run's signal rejects because of the stop, which is no failure.
      if (!this.limits.reached()) this.failure ??= { error };
      settled();
    };
    this.started++;
    this.#unsettled.add(controller);
    try {
      const reply = this.ask(question, { signal: controller.signal });
      if (isThenable(reply)) {
        Promise.resolve(reply).then(answered, rejected);
        return true;
      }
      answered(reply);
    } catch (error) {
      this.failure ??= { error };
    }
    return false;
  }

  haveArrived(): boolean {
    return this.#arrived.length > 0;
  }

  /** Resolves when the next call settles. */
  arrival(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve));
  }

  /** Gives the run all the answers that have arrived, and returns how long the slowest took. */
  deliver(): number {
    let slowest = 0;
    for (const { question, reply, ms } of this.#arrived.splice(0)) {
      try {
        this.run.reply(question.ticket, this.run.encode(reply, question));
        slowest = Math.max(slowest, ms);
      } catch (error) {
        this.failure ??= { error };
      }
    }
    return slowest;
  }

  /** Keeps what has arrived, and tells the other calls that their answers are not wanted. */
  close(): void {
    this.deliver();
    for (const controller of this.#unsettled) controller.abort();
  }
}
