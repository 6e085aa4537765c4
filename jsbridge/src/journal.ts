// Keeps the answers of a search under a `resume` key.
import type { Engine } from './engine.js';
import { utf8 } from './json.js';
import type { Request } from './request.js';
import { Search } from './search.js';
import { messageOf, show } from './show.js';

/** An answer that took this long is stored before the next question. A write takes about as long. */
const SLOW_MS = 3;
/** Faster answers are stored together, about this long after the first of them. */
const BATCH_MS = 25;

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
  const journal = new Journal(key, stored.problem, stored.ids, search.answerCount());
  if (request.answers.length > 0) {
    await journal.keepOnly(search, search.answerCount()).catch((error) => {
      search.close();
      throw error;
    });
  }
  return { search, journal };
}

export class Journal {
  #timer?: ReturnType<typeof setTimeout>;
  /** The batch being written in the background, which never rejects. */
  #batch?: Promise<void>;
  #failure?: unknown;

  constructor(
    private readonly key: string,
    private readonly problem: string,
    /** The stored records that this search has read or written. Another tab's later ones are not among them. */
    private ids: number[],
    /** How many of the search's answers they hold. */
    private count: number,
  ) {}

  /** Notes a new answer, which took `ms` to give. If it returns a promise, the next question must wait for that. */
  note(search: Search, ms: number): Promise<void> | undefined {
    if (this.#failure) throw this.#failure;
    if (ms >= SLOW_MS) return this.save(search);
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#batch = this.save(search).catch((error) => void (this.#failure = error));
    }, BATCH_MS);
    return undefined;
  }

  /** Stores the answers that are not yet stored. */
  async save(search: Search): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#batch) await this.#batch;
    if (this.#failure) throw this.#failure;
    const count = search.answerCount();
    if (count === this.count) return;
    this.ids.push(await this.#write(search, this.count, count, []));
    this.count = count;
  }

  /** Replaces what is stored by the search's first `count` answers. */
  async keepOnly(search: Search, count: number): Promise<void> {
    this.ids = [await this.#write(search, 0, count, this.ids)];
    this.count = count;
  }

  async #write(search: Search, from: number, to: number, replaces: number[]): Promise<number> {
    const record = search.answers(from, to);
    try {
      return await search.engine.storage('write', this.key, this.problem, record, replaces);
    } catch (cause) {
      const what = `convic: cannot store answers under resume ${show(this.key)}`;
      throw new Error(`${what}: ${messageOf(cause)}. Those stored earlier are whole`, { cause });
    }
  }
}
