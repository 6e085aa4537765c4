import { answerCode } from './answers.js';
import { type Journal, openSearch } from './journal.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import { nextSlice, sliceIsOver } from './pace.js';
import { Parkable, UNDO } from './parking.js';
import { type Plan, planOf } from './request.js';
import type { Search } from './search.js';
import type { Answers, Coordinate, CoordinateOf, Options, Result, Session } from './types.js';
import { DONE, PAUSE } from './wire.js';

/**
 * Starts a search that hands out its questions one at a time, for a person or a remote judge.
 *
 * @example
 * const session = await createSession(2, 10);
 * for (let pair; (pair = session.ask()); ) await session.tell(await judge(pair.x, pair.y));
 */
export async function createSession<R extends Coordinate>(
  n: number,
  rho: R,
  options?: Options<CoordinateOf<R>>,
): Promise<Session<CoordinateOf<R>>> {
  const plan = planOf('session', n, rho, options);
  const { search, journal } = await openSearch(await loadEngine(), plan.request, plan.resume);
  const state = new State(plan, search, journal);
  await state.open();
  // The methods work without their object, so they can be passed on as handlers or put in a framework's proxy.
  const session: Session<Coordinate> = {
    ask: () => state.ask(),
    tell: (answer) => state.tell(answer),
    undo: () => state.undo(),
    get best() {
      return state.view().best?.slice() ?? null;
    },
    get result() {
      return state.view().result;
    },
    get answers() {
      return state.answers();
    },
  };
  return session as unknown as Session<CoordinateOf<R>>;
}

/** What the user sees of a session. It changes in one go, at the end of a move. */
interface View {
  question: { x: Coordinate[]; y: Coordinate[] } | null;
  best: Coordinate[] | null;
  result: Result<Coordinate> | null;
}

const abandoned = new FinalizationRegistry<Parkable>((search) => search.close());

class State {
  readonly #search: Parkable;
  readonly #journal?: Journal;
  readonly #limits: Limits;
  /** What listeners have thrown during this move. It is thrown again once the move is whole. */
  readonly #thrown: unknown[] = [];
  #view: View = { question: null, best: null, result: null };

  constructor(plan: Plan, search: Search, journal?: Journal) {
    search.listeners = {
      onProgress: catching(plan.onProgress, this.#thrown),
      onEvent: catching(plan.onEvent, this.#thrown),
    };
    this.#search = new Parkable(search);
    this.#journal = journal;
    this.#limits = new Limits(plan);
    abandoned.register(this, this.#search);
  }

  async open(): Promise<void> {
    try {
      await this.#move(async (search) => search.next());
    } catch (error) {
      this.#search.close();
      throw error;
    }
  }

  /** Limits are looked at here, so a waiting session needs no timer or listener, which would keep it alive. */
  view(): View {
    const reason = this.#view.question && !this.#search.busy && this.#limits.reached();
    if (reason) {
      const search = this.#search.get();
      search.stop(reason);
      this.#show(search);
    }
    return this.#view;
  }

  ask(): View['question'] {
    const { question } = this.view();
    return question && { x: question.x.slice(), y: question.y.slice() };
  }

  answers(): Answers {
    return JSON.parse(this.#search.answers());
  }

  /** An answer that comes after a limit still counts, unless the session has been seen to end. */
  tell(answer: unknown): Promise<void> {
    return this.#move(async (search) => {
      const { question } = this.#view;
      if (!question) throw new Error('convic: the session has ended, so there is no question to answer');
      this.#search.move(answerCode(await answer, question.x, question.y));
      try {
        await this.#journal?.save(search);
      } catch (error) {
        this.#search.move(UNDO);
        throw error;
      }
    });
  }

  undo(): Promise<boolean> {
    return this.#move(async (search) => {
      const count = search.answerCount();
      if (count === 0) return false;
      await this.#journal?.keepOnly(search, count - 1);
      this.#search.move(UNDO);
      return true;
    });
  }

  /** Makes a change, and then works up to the next question whether the change succeeded or not. */
  async #move<T>(change: (search: Search) => Promise<T>): Promise<T> {
    // A second click must not answer a question that nobody has seen.
    if (this.#search.busy) throw new Error('convic: the session is busy; await each tell or undo before the next');
    this.#search.busy = true;
    let outcome: T;
    try {
      const search = this.#search.get(await loadEngine());
      try {
        outcome = await change(search);
      } finally {
        await this.#settle(search);
      }
    } finally {
      this.#search.busy = false;
    }
    if (this.#thrown.length > 0) throw this.#thrown.splice(0)[0];
    return outcome;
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
    const best = result ? (result.point?.slice() ?? null) : search.progress().best;
    this.#view = { question: result ? null : { x: search.x, y: search.y }, best, result };
  }
}

/** It is made apart from State, so that a search that holds it does not keep the session alive. */
function catching<T>(listener: ((notice: T) => void) | undefined, thrown: unknown[]): (notice: T) => void {
  return (notice) => {
    try {
      listener?.(notice);
    } catch (error) {
      thrown.push(error);
    }
  };
}
