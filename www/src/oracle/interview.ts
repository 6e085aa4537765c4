import { createSession, type Session } from 'convic';
import type { Point } from '../geometry/cone';
import type { Answer } from '../geometry/knowledge';
import { boundsOf, type Task } from './tasks';

/** What the visitor said about two settings. */
export type Choice = Omit<Answer, 'strict'>;

/** Questions spent after the proof on checking that the choices hang together. */
export const DOUBLE_CHECKS = 3;

const SIGNS = { x: -1, tie: 0, y: 1 };

/**
 * A session fed from a list of choices. The list holds facts, not a script: when one is changed, the
 * solver may ask other questions, and takes from the list whatever still answers them.
 */
export class Interview {
  /** The choices that the solver has asked for, in order. */
  readonly used: Choice[] = [];

  private constructor(
    readonly session: Session,
    readonly choices: readonly Choice[],
  ) {}

  static async from(task: Task, choices: readonly Choice[]): Promise<Interview> {
    const session = await createSession(2, Infinity, { bounds: boundsOf(task), audit: DOUBLE_CHECKS });
    const interview = new Interview(session, choices);
    for (let pair = session.ask(); pair; pair = session.ask()) {
      const choice = interview.choiceAbout(pair.x, pair.y);
      if (!choice) break;
      interview.used.push(choice);
      await session.tell(SIGNS[choice.better] * (same(choice.x, pair.x) ? 1 : -1));
    }
    return interview;
  }

  private choiceAbout(a: Point, b: Point): Choice | undefined {
    return this.choices.find(({ x, y }) => (same(x, a) && same(y, b)) || (same(x, b) && same(y, a)));
  }

  /** The choices that no steady taste could give together, in the order they were asked for. */
  clashing(): Choice[] {
    const witnessed = this.session.result?.witness?.answers.map(({ x, y }) => this.choiceAbout(x, y)) ?? [];
    return this.used.filter((choice) => witnessed.includes(choice));
  }

  /** The choices with the open question answered. */
  answering(better: Choice['better']): readonly Choice[] {
    const pair = this.session.ask();
    return pair ? [...this.choices, { x: pair.x, y: pair.y, better }] : this.choices;
  }

  changing(choice: Choice, better: Choice['better']): readonly Choice[] {
    return this.choices.map((other) => (other === choice ? { ...choice, better } : other));
  }

  undoing(): readonly Choice[] {
    return this.choices.filter((choice) => choice !== this.used.at(-1));
  }
}

export function same(a: Point, b: Point): boolean {
  return a.every((value, i) => value === b[i]);
}
