// Bounds the memory of sessions, which are often left unfinished.
//
// JavaScript's collector does not feel the weight of a search in Go, so it may take long to free one. Hence only a
// few searches stay in Go. The others are parked: closed, and brought back when needed by giving a new search the
// same moves, which leads to the same state because searches are deterministic.
import type { Engine } from './engine.js';
import { Search } from './search.js';
import { PAUSE } from './wire.js';

const MOST_IN_GO = 64;

/** The move that takes an answer back. Every other move is the code of an answer. */
export const UNDO = 0;

/** The searches that are in Go, least recently used first. */
const resident = new Set<Parkable>();

export class Parkable {
  /** While set, the search is in use across an `await`, and is not parked. */
  busy = false;
  readonly #moves: number[] = [];
  #search: Search;
  /** The record of answers, while parked. */
  #record?: string;

  constructor(search: Search) {
    this.#search = search;
    this.#touch();
  }

  /** The search. `engine` is where to bring it back, if its own has crashed. */
  get(engine?: Engine): Search {
    const old = this.#search;
    if (this.#record !== undefined || (engine && old.engine.crash)) {
      const search = new Search(engine ?? old.engine, old.request);
      for (const move of this.#moves) {
        settle(search);
        apply(search, move);
      }
      settle(search);
      search.listeners = old.listeners;
      [this.#search, this.#record] = [search, undefined];
    }
    this.#touch();
    return this.#search;
  }

  move(move: number): void {
    const search = this.get();
    this.#moves.push(move);
    apply(search, move);
  }

  answers(): string {
    return this.#record ?? this.#search.answers();
  }

  close(): void {
    if (resident.delete(this)) this.#search.close();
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

function apply(search: Search, move: number): void {
  if (move === UNDO) search.undo();
  else search.next(move);
}

function settle(search: Search): void {
  while (search.step === PAUSE) search.next();
}
