import { createSession, type Answers, type ProgressOf, type SessionOf } from 'convic';
import type { Point } from '../geometry/cone';
import type { Answer } from '../geometry/knowledge';
import { boundsOf, type Interval, type Task } from './tasks';

/** What the visitor said about two settings. */
export type Choice = Omit<Answer, 'strict'>;

export const CONFIDENCE = 0.95;

/** Questions spent after a proof on checking that the choices hang together. */
const DOUBLE_CHECKS = 3;

const SIGNS = { x: -1, tie: 0, y: 1 };

/**
 * A session, and the choices that it has been given. They are facts, not a script: all of them count, whichever
 * mode or release asked for them.
 */
export class Interview {
  private constructor(
    readonly task: Task,
    /** Whether every choice is taken as certain, for a proof. */
    readonly certain: boolean,
    readonly session: SessionOf<number[]>,
    readonly choices: Choice[],
    /** The ranges that came before the present one, oldest first. */
    readonly earlier: Interval[][],
  ) {}

  static async from(task: Task, certain: boolean, choices: readonly Choice[]): Promise<Interview> {
    const [n, bounds] = [task.axes.length, boundsOf(task)];
    const answers: Answers = {
      version: 1,
      problem: { n, rho: 'Infinity', bounds },
      comparisons: choices.map(({ x, y, better }) => [x, y, SIGNS[better]]),
    };
    const mode = certain ? { audit: DOUBLE_CHECKS } : { noise: true, confidence: CONFIDENCE };
    const replayed: Interval[][] = [];
    const onProgress = ({ range }: ProgressOf<number[]>) => range && replayed.push(range);
    const session = await createSession(n, Infinity, { bounds, answers, onProgress, ...mode });
    return new Interview(task, certain, session, [...choices], replayed.slice(0, -1));
  }

  async answer(better: Choice['better']): Promise<Interview> {
    const pair = this.session.ask();
    if (pair) {
      const { range } = this;
      await this.session.tell(SIGNS[better]);
      this.choices.push({ ...pair, better });
      this.earlier.push(range);
    }
    return this;
  }

  async undo(): Promise<Interview> {
    // An exact search keeps one of two choices that say the same, and is quick to start again.
    if (this.certain) return this.with(this.choices.slice(0, -1));
    if (await this.session.undo()) this.choices.pop();
    this.earlier.length = Math.min(Math.max(0, this.earlier.length - 1), this.choices.length);
    return this;
  }

  change(choice: Choice, better: Choice['better']): Promise<Interview> {
    return this.with(this.choices.map((other) => (other === choice ? { ...choice, better } : other)));
  }

  with(choices: readonly Choice[]): Promise<Interview> {
    return Interview.from(this.task, this.certain, choices);
  }

  /** The choices that no steady taste could give together, in the order they were made. */
  clashing(): Choice[] {
    const witnessed = this.session.result?.witness?.answers ?? [];
    return this.choices.filter(({ x, y }) =>
      witnessed.some((fact) => (same(x, fact.x) && same(y, fact.y)) || (same(x, fact.y) && same(y, fact.x))),
    );
  }

  /** For each axis, where the favourite probably is. */
  get range(): Interval[] {
    return this.session.range ?? boundsOf(this.task);
  }
}

export function same(a: Point, b: Point): boolean {
  return a.every((value, i) => value === b[i]);
}
