// Bounds the memory of sessions, which are often left unfinished.
//
// JavaScript's collector does not feel the weight of a search in Go, so it may take long to free one. Hence only a
// few searches stay in Go. The others are evicted: closed, and restored when needed by giving a new search the
// same moves, which leads to the same state because searches are deterministic.
import type { Engine } from './engine.js';
import { nextSlice, sliceIsOver } from './pace.js';
import { Search } from './search.js';
import { PAUSE } from './wire.js';

const MOST_IN_GO = 64;

/** A change to a search. Answers are in Go's codes. */
export type Move =
  | [kind: 'tell', answer: number]
  | [kind: 'reply', ticket: number, answer: number]
  | [kind: 'giveBack', ticket: number]
  | [kind: 'take' | 'undo'];

/** The searches that are in Go, least recently used first. */
const resident = new Set<ReplayableSearch>();

export class ReplayableSearch {
  /** While set, the search is in use across an `await`, and is not evicted. */
  busy = false;
  readonly #moves: Move[] = [];
  #search: Search;
  /** The record of answers, while evicted. */
  #record?: string;

  constructor(search: Search) {
    this.#search = search;
    this.#touch();
  }

  /** The search, which is restored in one go if it must be. */
  get(): Search {
    if (this.#record !== undefined) Array.from(this.#restore(this.#search.engine));
    this.#touch();
    return this.#search;
  }

  /** Like `get`, but it shares the thread. `engine` is where to restore the search, as after a crash of its own. */
  async load(engine: Engine): Promise<Search> {
    if (this.#record !== undefined || this.#search.engine.crash) {
      for (const steps = this.#restore(engine); !steps.next().done;) if (sliceIsOver()) await nextSlice();
    }
    return this.get();
  }

  /** Makes a move on a search that has been loaded, and returns the ticket if it is a take. */
  move(...move: Move): number | undefined {
    this.#moves.push(move);
    return apply(this.#search, move);
  }

  /** Forgets the last move, which was an answer. Unlike an undo, that leaves its ticket good. */
  retract(): void {
    this.#moves.pop();
    if (!this.#search.engine.crash) this.#record = this.#search.answers(0, this.#search.answerCount() - 1);
    this.close();
  }

  answers(): string {
    return this.#record ?? this.#search.answers();
  }

  close(): void {
    if (resident.delete(this)) this.#search.close();
  }

  *#restore(engine: Engine): Generator<void> {
    const search = new Search(engine, this.#search.request);
    for (const move of [...this.#moves, undefined]) {
      while (search.step === PAUSE) yield search.next();
      if (move) yield void apply(search, move);
    }
    search.listeners = this.#search.listeners;
    [this.#search, this.#record] = [search, undefined];
  }

  #touch(): void {
    resident.delete(this);
    for (const other of resident) {
      if (resident.size < MOST_IN_GO) break;
      if (other.busy) continue;
      if (!other.#search.engine.crash) other.#record = other.answers();
      other.close();
    }
    resident.add(this);
  }
}

function apply(search: Search, move: Move): number | undefined {
  if (move[0] === 'take') return search.take().ticket;
  if (move[0] === 'tell') search.next(move[1]);
  else if (move[0] === 'reply') search.reply(move[1], move[2]);
  else if (move[0] === 'giveBack') search.giveBack(move[1]);
  else search.undo();
  return undefined;
}
