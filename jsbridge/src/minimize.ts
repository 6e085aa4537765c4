import { answerCode, checkOracle, checkValue } from './answers.js';
import { drive } from './drive.js';
import { openSearch } from './journal.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import { callback, type Plan, planOf } from './request.js';
import type { Search } from './search.js';
import type { Coordinate, CoordinateOf, Objective, Options, Oracle, Result, Value, ValueResult } from './types.js';

/**
 * Finds the best integer point `x` of `n` coordinates with `‖x − center‖ ≤ rho`, by comparisons alone.
 *
 * @example
 * const { status, point } = await minimize(2, 1e6, (a, b) => f(a) <= f(b));
 */
export async function minimize<R extends Coordinate>(
  n: number,
  rho: R,
  oracle: Oracle<CoordinateOf<R>>,
  options?: Options<CoordinateOf<R>>,
): Promise<Result<CoordinateOf<R>>> {
  const compare = checkOracle(oracle);
  const { result } = await solve(
    planOf('oracle', n, rho, options),
    ({ x, y }) => compare(x.slice(), y.slice()),
    (search, answer) => search.next(answerCode(answer, search.x, search.y)),
  );
  return result as Result<CoordinateOf<R>>;
}

/** Like `minimize`, for a function that gives values. Lower is better, and no point is evaluated twice. */
export async function minimizeValue<R extends Coordinate, V extends Value>(
  n: number,
  rho: R,
  f: Objective<CoordinateOf<R>, V>,
  options?: Options<CoordinateOf<R>>,
): Promise<ValueResult<CoordinateOf<R>, Widened<V>>> {
  const evaluate = callback(f, 'f') as unknown as Objective<Coordinate>;
  const { result, value } = await solve(
    planOf('value', n, rho, options),
    ({ x }) => evaluate(x.slice()),
    (search, reply) => search.nextWithValue(checkValue(reply, search.x)),
  );
  return { ...result, value, evaluations: result.comparisons } as ValueResult<CoordinateOf<R>, Widened<V>>;
}

/** Keeps a literal such as `0`, which TypeScript would infer, out of the result's type. */
type Widened<V extends Value> = V extends number ? number : V extends bigint ? bigint : V;

async function solve(plan: Plan, ask: (search: Search) => unknown, tell: (search: Search, reply: unknown) => void) {
  const { search, journal } = await openSearch(await loadEngine(), plan.request, plan.resume);
  search.listeners = plan;
  const limits = new Limits(plan);
  let askedAt = 0;
  try {
    const asked = await drive(
      search,
      {
        ask() {
          if (journal) askedAt = performance.now();
          return ask(search);
        },
        tell(reply) {
          const ms = journal ? performance.now() - askedAt : 0;
          tell(search, reply);
          return journal?.note(search, ms);
        },
      },
      limits,
    );
    const reason = limits.reached();
    if (reason) search.stop(reason);
    await journal?.save(search);
    const outcome = search.outcome();
    // Go has not heard of a call whose answer never came.
    outcome.result.comparisons = asked;
    return outcome;
  } catch (error) {
    // The answers so far are still good, but the caller must get the first error.
    await journal?.save(search).catch(() => {});
    throw error;
  } finally {
    search.close();
  }
}
