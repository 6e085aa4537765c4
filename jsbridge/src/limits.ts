import { nextSlice } from './pace.js';

/** `setTimeout` fires at once when given more. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** What `Limits.race` gives when a limit comes first. */
export const INTERRUPTED = Symbol('interrupted');

/** The deadline and the signal of a run. It holds no timer or listener except during `race`. */
export class Limits {
  readonly #deadline: number;
  readonly #signal?: AbortSignal;

  constructor({ timeoutMs = Infinity, signal }: { timeoutMs?: number; signal?: AbortSignal }) {
    this.#deadline = performance.now() + timeoutMs;
    this.#signal = signal;
  }

  /** Why the run must stop, if it must. */
  reached(): 'aborted' | 'timeout' | undefined {
    if (this.#signal?.aborted) return 'aborted';
    return this.#deadline < Infinity && performance.now() >= this.#deadline ? 'timeout' : undefined;
  }

  /** Waits for an answer, but not past a limit. */
  race(answer: PromiseLike<unknown>): PromiseLike<unknown> {
    const signal = this.#signal;
    if (!signal && this.#deadline === Infinity) return answer;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let look: () => void;
    return new Promise((resolve, reject) => {
      look = () => {
        clearTimeout(timer);
        if (this.reached()) resolve(INTERRUPTED);
        else if (this.#deadline < Infinity) {
          timer = setTimeout(look, Math.min(this.#deadline - performance.now(), LONGEST_DELAY));
        }
      };
      answer.then(resolve, reject);
      signal?.addEventListener('abort', look);
      // An answer that is ready is kept, even if the oracle has just aborted the run.
      if (this.reached()) nextSlice().then(() => resolve(INTERRUPTED));
      else look();
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', look);
    });
  }
}
