// Makes the moves of a session one after another, and keeps what the user sees of it.
import type { Pair } from './answers.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import type { Point } from './notation.js';
import { nextSlice, sliceIsOver } from './pace.js';
import { ReplayableSearch } from './replay.js';
import type { Plan } from './request.js';
import type { ResultOf } from './results.js';
import type { Search } from './search.js';
import { COMPARE, DONE, PAUSE } from './wire.js';

/** It changes in one go, at the end of a move. */
export interface View {
  /** The open question, unless the search has ended or waits for those that were handed out. */
  question: Pair | null;
  best: Point | null;
  range: object | null;
  result: ResultOf<Point> | null;
}

const abandoned = new FinalizationRegistry<ReplayableSearch>((search) => search.close());

export class MoveQueue {
  readonly search: ReplayableSearch;
  /** The view as the last move left it, whatever the limits say by now. */
  shown: View = { question: null, best: null, range: null, result: null };
  /** The questions that were handed out and are still wanted, by ticket. */
  readonly out = new Map<number, Pair>();
  readonly #limits: Limits;
  /** What listeners have thrown. It is thrown again once a move is whole. */
  readonly #thrown: unknown[] = [];
  readonly #waiting = new Set<() => void>();
  #last: Promise<unknown> = Promise.resolve();
  #length = 0;

  constructor(plan: Plan, search: Search) {
    search.listeners = {
      onProgress: catching(plan.onProgress, this.#thrown),
      onEvent: catching(plan.onEvent, this.#thrown),
    };
    this.search = new ReplayableSearch(search);
    this.#limits = new Limits(plan);
    abandoned.register(this, this.search);
  }

  /** Limits are looked at here, so an idle session needs no timer or listener, which would keep it alive. */
  view(): View {
    const reason = !this.shown.result && !this.search.busy && this.#limits.reached();
    if (reason) {
      const search = this.search.get();
      search.stop(reason);
      this.#show(search);
    }
    return this.shown;
  }

  /** Makes a change in its turn, and then works up to the next question whether the change succeeded or not. */
  add<T>(change: (search: Search) => T | Promise<T>): Promise<T> {
    this.#length++;
    this.search.busy = true;
    const move = this.#last.then(async () => {
      try {
        const search = await this.search.load(await loadEngine());
        try {
          return await change(search);
        } finally {
          await this.#settle(await this.search.load(search.engine));
        }
      } finally {
        this.search.busy = --this.#length > 0;
      }
    });
    this.#last = move.catch(() => {});
    return move;
  }

  /** Like `add`, and then it rejects with what a listener has thrown, if any has. */
  async addAndReport<T>(change: (search: Search) => T | Promise<T>): Promise<T> {
    const outcome = await this.add(change);
    if (this.#thrown.length > 0) throw this.#thrown.splice(0)[0];
    return outcome;
  }

  /** Resolves when there is a question or a result, a limit is reached, or the signal is aborted. */
  async change(signal?: AbortSignal): Promise<void> {
    if (this.shown.question || this.shown.result || signal?.aborted) return;
    let wake!: () => void;
    const woken = new Promise<void>((resolve) => (wake = resolve));
    this.#waiting.add(wake);
    signal?.addEventListener('abort', wake);
    await this.#limits.race(woken);
    signal?.removeEventListener('abort', wake);
    this.#waiting.delete(wake);
  }

  async #settle(search: Search): Promise<void> {
    while (search.step !== DONE) {
      if (sliceIsOver()) await nextSlice();
      const reason = this.#limits.reached();
      if (reason) search.stop(reason);
      else if (search.step === PAUSE) search.next();
      else break;
    }
    this.#show(search);
  }

  #show(search: Search): void {
    const result = search.step === DONE ? search.outcome().result : null;
    const { best, range = null } = result ? { best: result.point, range: result.range } : search.progress();
    const question = search.step === COMPARE ? { x: search.x, y: search.y } : null;
    this.shown = { question, best: best && copyOf(best), range: range && copyOfRange(range), result };
    if (result) this.out.clear();
    if (question || result) for (const wake of this.#waiting) wake();
  }
}

export const copyOf = (point: Point): Point => (Array.isArray(point) ? [...point] : { ...point });

export function copyOfRange(range: object): object {
  if (Array.isArray(range)) return range.map(copyOf);
  return Object.fromEntries(Object.entries(range).map(([name, ends]) => [name, copyOf(ends)]));
}

/** It is made apart from the queue, so that a search that holds it does not keep the session alive. */
function catching<T>(listener: ((notice: T) => void) | undefined, thrown: unknown[]): (notice: T) => void {
  return (notice) => {
    try {
      listener?.(notice);
    } catch (error) {
      thrown.push(error);
    }
  };
}
