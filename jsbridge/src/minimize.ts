import { type Ask, checkOracle, comparing, evaluating } from './answers.js';
import { drive } from './drive.js';
import { openSearch } from './journal.js';
import { Limits } from './limits.js';
import { loadEngine } from './load.js';
import type { Point } from './notation.js';
import type { NamedOptionsInput, OptionsInput } from './options.js';
import { callback } from './read.js';
import { type Plan, planOf, splitArguments } from './request.js';
import type { ResultOf, ValueResultOf } from './results.js';
import type {
  Compare,
  Evaluate,
  Given,
  InTurn,
  NamedOptionName,
  OptionName,
  StatusWith,
  ValueInput,
  Widened,
} from './signatures.js';
import type { Coordinate, CoordinateOf, PointOf, Variables } from './types.js';

/**
 * Finds the best integer point `x` of `n` coordinates with `‖x − center‖ ≤ rho`, by comparisons alone.
 *
 * @example
 * const { status, point } = await minimize(2, 1e6, (a, b) => f(a) <= f(b));
 */
export function minimize<R extends Coordinate, K extends OptionName = never>(
  n: number,
  rho: R,
  oracle: Compare<CoordinateOf<R>[], never>,
  options?: InTurn<OptionsInput<CoordinateOf<R>>, K>,
): Promise<ResultOf<CoordinateOf<R>[], StatusWith<K>>>;
/** The same, with `concurrency`. */
export function minimize<R extends Coordinate, K extends OptionName = never>(
  n: number,
  rho: R,
  oracle: Compare<CoordinateOf<R>[], K>,
  options?: Given<OptionsInput<CoordinateOf<R>>, K>,
): Promise<ResultOf<CoordinateOf<R>[], StatusWith<K>>>;
/**
 * Finds the best setting of some named variables, by comparisons alone.
 *
 * @example
 * const { status, point } = await minimize({ size: { min: 8, max: 40 } }, (a, b) => f(a) <= f(b));
 */
export function minimize<const V extends Variables, K extends NamedOptionName = never>(
  variables: V,
  oracle: Compare<PointOf<V>, K>,
  options?: Given<NamedOptionsInput<V>, K>,
): Promise<ResultOf<PointOf<V>, StatusWith<K>>>;
/** The form with `n, rho`, for an oracle that declares its points as tuples. */
export function minimize<R extends Coordinate, Tuple extends readonly CoordinateOf<R>[], K extends OptionName = never>(
  n: number,
  rho: R,
  oracle: Compare<CoordinateOf<R>[] & Tuple, K>,
  options?: Given<OptionsInput<CoordinateOf<R>>, K>,
): Promise<ResultOf<CoordinateOf<R>[], StatusWith<K>>>;
export async function minimize(...args: unknown[]): Promise<unknown> {
  const [space, oracle, options] = splitArguments(args);
  const compare = checkOracle(oracle);
  const plan = planOf('oracle', space, options);
  return (await solve(plan, comparing(compare, plan.request.notation))).result;
}

/** The ways to call `minimizeValue` and `maximizeValue`, which are those of `minimize`. */
interface ValueSearch {
  <R extends Coordinate, F extends ValueInput, K extends OptionName = never>(
    n: number,
    rho: R,
    f: Evaluate<CoordinateOf<R>[], F, never>,
    options?: InTurn<OptionsInput<CoordinateOf<R>>, K>,
  ): Promise<ValueResultOf<CoordinateOf<R>[], Widened<F>, StatusWith<K>>>;
  <R extends Coordinate, F extends ValueInput, K extends OptionName = never>(
    n: number,
    rho: R,
    f: Evaluate<CoordinateOf<R>[], F, K>,
    options?: Given<OptionsInput<CoordinateOf<R>>, K>,
  ): Promise<ValueResultOf<CoordinateOf<R>[], Widened<F>, StatusWith<K>>>;
  <const V extends Variables, F extends ValueInput, K extends NamedOptionName = never>(
    variables: V,
    f: Evaluate<PointOf<V>, F, K>,
    options?: Given<NamedOptionsInput<V>, K>,
  ): Promise<ValueResultOf<PointOf<V>, Widened<F>, StatusWith<K>>>;
  <R extends Coordinate, F extends ValueInput, Tuple extends readonly CoordinateOf<R>[], K extends OptionName = never>(
    n: number,
    rho: R,
    f: Evaluate<CoordinateOf<R>[] & Tuple, F, K>,
    options?: Given<OptionsInput<CoordinateOf<R>>, K>,
  ): Promise<ValueResultOf<CoordinateOf<R>[], Widened<F>, StatusWith<K>>>;
}

/** Like `minimize`, for a function that gives values. Lower is better. */
export const minimizeValue = ((...args: unknown[]) => solveByValues('minimum', args)) as ValueSearch;

/** Like `minimize`, for a function that gives values. Higher is better. */
export const maximizeValue = ((...args: unknown[]) => solveByValues('maximum', args)) as ValueSearch;

async function solveByValues(goal: 'minimum' | 'maximum', args: unknown[]): Promise<unknown> {
  const [space, f, options] = splitArguments(args);
  const evaluate = callback(f as (x: Point) => unknown, 'f');
  const plan = planOf(goal, space, options);
  const { result, value } = await solve(plan, evaluating(evaluate, plan.request.notation));
  return { ...result, value, evaluations: result.comparisons };
}

async function solve(plan: Plan, ask: Ask) {
  const { search, journal } = await openSearch(await loadEngine(), plan.request, plan.resume);
  search.listeners = plan;
  const limits = new Limits(plan);
  try {
    const answered = journal && ((ms: number) => journal.note(search, ms));
    const asked = await drive(search, { ask, answered }, limits, plan.request.concurrency);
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
