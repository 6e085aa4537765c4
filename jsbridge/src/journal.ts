// Keeps the answers of a search under a `resume` key.
import type { Engine } from './engine.js';
import { utf8 } from './json.js';
import type { Request } from './request.js';
import { Search } from './search.js';
import { messageOf, show } from './show.js';
import type { Change, Receipt } from './storage.js';

/** An answer that took this long is stored before the next question. A write takes about as long. */
const SLOW_MS = 3;
/** No person answers sooner. From here on, waiting some 10 ms for the disk costs little beside the answer. */
const COSTLY_MS = 100;

export function requireIndexedDB(name: string): void {
  if (globalThis.indexedDB) return;
  throw new TypeError(
    `convic: ${name} needs IndexedDB, which is absent here. ` +
      'Save session.answers yourself, and give it back as the answers option',
  );
}

/** Starts a search, from the answers under `key` if there is one. */
export async function openSearch(
  engine: Engine,
  request: Request,
  key: string | undefined,
): Promise<{ search: Search; journal?: Journal }> {
  let search = new Search(engine, request);
  if (key === undefined) return { search };
  // That search has shown the arguments to be good, so any fault from here on is in what was stored.
  const problem = search.answers(0, 0);
  search.close();
  requireIndexedDB(`resume ${show(key)}`);
  const stored = await engine.storage('openKey', key, problem).catch((cause) => {
    throw new Error(`convic: cannot open resume ${show(key)} in IndexedDB: ${messageOf(cause)}`, { cause });
  });
  const records = [stored.problem, ...stored.records].map(utf8);
  try {
    search = new Search(engine, { ...request, answers: [...records, ...request.answers] });
  } catch (cause) {
    const fault = messageOf(cause).replace(/^convic: answers\S*/, 'its record');
    throw new RangeError(
      `convic: resume ${show(key)} holds another problem, or is damaged: ${fault}. ` +
        'Use another key, or free this one with forgetResumeKey',
      { cause },
    );
  }
  const journal = new Journal(key, stored.problem, stored.receipts, search.answerCount());
  if (request.answers.length > 0) {
    await journal.keepOnly(search, search.answerCount()).catch((error) => {
      search.close();
      throw error;
    });
  }
  return { search, journal };
}

/**
 * Its calls may overlap. Writes take turns, and each stores what the search has when its turn comes. So fast answers
 * gather while one write is under way and go together in the next, with no timer for a hidden tab to hold back.
 */
export class Journal {
  /** The end of the last write in the queue. It never rejects. */
  #queue: Promise<unknown> = Promise.resolve();
  /** Whether a write that nobody waits for is in the queue and has yet to start. */
  #batchQueued = false;
  /** Why such a write failed. */
  #failure?: unknown;

  constructor(
    private readonly key: string,
    private readonly problem: string,
    /** The stored records that this search has read or written. Another tab's later ones are not among them. */
    private receipts: Receipt[],
    /** How many of the search's answers they hold. */
    private count: number,
  ) {}

  /** Notes a new answer, which took `ms` to give. If it returns a promise, the next question must wait for that. */
  note(search: Search, ms: number): Promise<void> | undefined {
    if (this.#failure) throw this.#failure;
    if (ms >= SLOW_MS) return this.#inTurn(() => this.#append(search, ms >= COSTLY_MS));
    if (this.#batchQueued) return undefined;
    this.#batchQueued = true;
    this.#inTurn(() => {
      this.#batchQueued = false;
      return this.#append(search, false);
    }).catch((error) => (this.#failure = error));
    return undefined;
  }

  /** Stores the answers that are not yet stored. Once it settles, no earlier call touches the search again. */
  save(search: Search): Promise<void> {
    return this.#inTurn(() => this.#append(search, true));
  }

  /** Replaces what is stored by the search's first `count` answers. */
  keepOnly(search: Search, count: number): Promise<void> {
    return this.#inTurn(() => this.#replace(search, count, true));
  }

  #inTurn(write: () => Promise<void>): Promise<void> {
    const written = this.#queue.then(write);
    this.#queue = written.catch(() => {});
    return written;
  }

  async #append(search: Search, strict: boolean): Promise<void> {
    const count = search.answerCount();
    if (count === this.count) return;
    const follows = this.receipts.at(-1);
    const receipt = await this.#write(search, { record: search.answers(this.count, count), follows, strict });
    // The earlier answers are gone, as when the site's data is cleared, and the search still has them.
    if (!receipt) return this.#replace(search, count, strict);
    this.receipts.push(receipt);
    this.count = count;
  }

  async #replace(search: Search, count: number, strict: boolean): Promise<void> {
    const receipt = await this.#write(search, { record: search.answers(0, count), replaces: this.receipts, strict });
    [this.receipts, this.count] = [[receipt as Receipt], count];
  }

  async #write(search: Search, change: Change): Promise<Receipt | null> {
    try {
      return await search.engine.storage('write', this.key, this.problem, change);
    } catch (cause) {
      const what = `convic: cannot store answers under resume ${show(this.key)}`;
      throw new Error(`${what}: ${messageOf(cause)}. Those stored earlier are whole`, { cause });
    }
  }
}
