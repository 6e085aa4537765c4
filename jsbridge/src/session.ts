import { openSearch } from './journal.js';
import { loadEngine } from './load.js';
import type { Point } from './notation.js';
import type { NamedOptionsInput, OptionsInput } from './options.js';
import { planOf, splitArguments } from './request.js';
import type { SessionOf } from './results.js';
import { SessionState } from './session-state.js';
import type { Given, NamedOptionName, OptionName, StatusWith } from './signatures.js';
import type { Coordinate, CoordinateOf, PointOf, Variables } from './types.js';

/**
 * Starts a search of named variables that hands out its questions, for people or a remote judge.
 *
 * @example
 * const session = await createSession({ spacing: { min: 1, max: 2, step: 0.05 } }, { noise: true });
 * for (let pair; (pair = session.ask()); ) await session.tell(await judge(pair.x, pair.y));
 */
export function createSession<const V extends Variables, K extends NamedOptionName = never>(
  variables: V,
  options?: Given<NamedOptionsInput<V>, K>,
): Promise<SessionOf<PointOf<V>, StatusWith<K>>>;
/**
 * Starts a search that hands out its questions, for people or a remote judge.
 *
 * @example
 * const session = await createSession(2, 10);
 * for (let pair; (pair = session.ask()); ) await session.tell(await judge(pair.x, pair.y));
 */
export function createSession<R extends Coordinate, K extends OptionName = never>(
  n: number,
  rho: R,
  options?: Given<OptionsInput<CoordinateOf<R>>, K>,
): Promise<SessionOf<CoordinateOf<R>[], StatusWith<K>>>;
export async function createSession(...args: unknown[]): Promise<unknown> {
  const [space, options] = splitArguments(args);
  const plan = planOf('session', space, options);
  const { search, journal } = await openSearch(await loadEngine(), plan.request, plan.resume);
  const state = new SessionState(plan, search, journal);
  await state.open();
  // The methods work without their object, so they can be passed on as handlers or put in a framework's proxy.
  return {
    ask: () => state.ask(),
    tell: (answer) => state.tell(answer),
    undo: () => state.undo(),
    take: (options) => state.take(options),
    poll: () => state.poll(),
    reply: (id, answer) => state.reply(id, answer),
    giveBack: (id) => state.giveBack(id),
    get pending() {
      return state.pending();
    },
    get best() {
      return state.best();
    },
    get range() {
      return state.range();
    },
    get result() {
      return state.result();
    },
    get answers() {
      return state.answers();
    },
  } satisfies SessionOf<Point>;
}
