// What each member of a session does.
import type { Pair } from './answers.js';
import type { Journal } from './journal.js';
import { copyOf, copyOfRange, MoveQueue } from './moves.js';
import type { Notation, Point } from './notation.js';
import { abortSignal, fail, optional, positiveCount } from './read.js';
import type { Move } from './replay.js';
import type { Plan } from './request.js';
import type { Question, ResultOf } from './results.js';
import type { Search } from './search.js';
import type { Answers } from './types.js';

export class SessionState {
  readonly #moves: MoveQueue;
  readonly #notation: Notation;
  readonly #journal?: Journal;
  /** Whether a tell or an undo is under way. */
  #stepping = false;
  #lastTicket = 0;

  constructor(plan: Plan, search: Search, journal?: Journal) {
    this.#moves = new MoveQueue(plan, search);
    this.#notation = search.notation;
    this.#journal = journal;
  }

  async open(): Promise<void> {
    try {
      await this.#moves.addAndReport((search) => search.next());
    } catch (error) {
      this.#moves.search.close();
      throw error;
    }
  }

  ask(): { x: Point; y: Point } | null {
    const { question } = this.#moves.view();
    return question && this.#points(question);
  }

  pending(): Question<Point>[] {
    this.#moves.view();
    return Array.from(this.#moves.out, ([id, question]) => ({ id, ...this.#points(question) }));
  }

  best(): Point | null {
    const { best } = this.#moves.view();
    return best && copyOf(best);
  }

  range(): object | null {
    const { range } = this.#moves.view();
    return range && copyOfRange(range);
  }

  result(): ResultOf<Point> | null {
    return this.#moves.view().result;
  }

  answers(): Answers {
    return JSON.parse(this.#moves.search.answers());
  }

  /** An answer that comes after a limit still counts, unless the session has been seen to end. */
  tell(answer: unknown): Promise<void> {
    // Any move can change the open question, and a second click must not answer one that nobody has seen.
    return this.#step(this.#moves.search.busy, async (search) => {
      const { question, result } = this.#moves.shown;
      if (result) throw new Error('convic: the session has ended, so there is no question to answer');
      if (!question) throw new Error('convic: no question is open; answer those that were handed out with reply');
      await this.#answer(search, ['tell', search.encode(await answer, question)]);
    });
  }

  undo(): Promise<boolean> {
    return this.#step(this.#stepping, async (search) => {
      const count = search.answerCount();
      if (count === 0) return false;
      await this.#journal?.keepOnly(search, count - 1);
      this.#moves.search.move('undo');
      return true;
    });
  }

  async take(options: unknown): Promise<Question<Point> | null> {
    const { signal } = optional({ signal: abortSignal }, options, 'options');
    for (;;) {
      if (signal?.aborted) throw signal.reason;
      const question = await this.poll();
      if (question || this.result()) return question;
      await this.#moves.change(signal);
    }
  }

  /** What a listener throws here is kept for a later move, since the caller must get its question. */
  poll(): Promise<Question<Point> | null> {
    return this.#moves.add(() => {
      const { question } = this.#moves.shown;
      if (!question) return null;
      const id = (this.#lastTicket = this.#moves.search.move('take') as number);
      this.#moves.out.set(id, question);
      return { id, ...this.#points(question) };
    });
  }

  async reply(id: unknown, promised: unknown): Promise<boolean> {
    const answer = await promised;
    return this.#redeem(id, (search, ticket, question) =>
      this.#answer(search, ['reply', ticket, search.encode(answer, question)]),
    );
  }

  giveBack(id: unknown): Promise<boolean> {
    return this.#redeem(id, (_, ticket) => this.#moves.search.move('giveBack', ticket));
  }

  /** Settles a question that was handed out, or resolves to false if it is no longer pending. */
  #redeem(id: unknown, settle: (search: Search, ticket: number, question: Pair) => unknown): Promise<boolean> {
    return this.#moves.addAndReport(async (search) => {
      const ticket = positiveCount(id, 'id');
      if (ticket > this.#lastTicket) fail(RangeError, 'id', 'that of a question from take or poll', id);
      const question = this.#moves.out.get(ticket);
      if (question) await settle(search, ticket, question);
      return this.#moves.out.delete(ticket);
    });
  }

  /** An answer that cannot be stored does not count. */
  async #answer(search: Search, move: Move): Promise<void> {
    this.#moves.search.move(...move);
    try {
      await this.#journal?.save(search);
    } catch (error) {
      this.#moves.search.retract();
      throw error;
    }
  }

  async #step<T>(busy: boolean, change: (search: Search) => Promise<T>): Promise<T> {
    if (busy) throw new Error('convic: the session is busy; await each tell or undo before the next');
    this.#stepping = true;
    try {
      return await this.#moves.addAndReport(change);
    } finally {
      this.#stepping = false;
    }
  }

  #points({ x, y }: Pair): { x: Point; y: Point } {
    return { x: this.#notation.point(x), y: this.#notation.point(y) };
  }
}
