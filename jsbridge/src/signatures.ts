// Types that the public functions are declared with, and that a program has no need to name.
import type { NamedOptions, OptionsInput } from './options.js';
import type { Answer, Call, TypedArray, Value } from './types.js';

export type OptionName = keyof OptionsInput;
export type NamedOptionName = keyof NamedOptions;

/** Options from which TypeScript infers K, the names of those that a call gives. */
export type Given<O, K extends string> = (O & { [Name in K]?: unknown }) | null;

/** The statuses that only some options can lead to. A program that gives none of those need not handle them. */
export type StatusWith<K> = K extends 'noise' ? 'estimated' : K extends 'errorRate' ? 'confirmed' : never;

/** A function gets a last argument only when `concurrency` is given. */
type Last<K> = 'concurrency' extends K ? [call: Call] : [];

/**
 * Options with no `concurrency`. Each call's first form takes these, so that a spare parameter of an inline function,
 * as in `(x, scale = 2) => …`, is not taken for that last argument.
 */
export type InTurn<O, K extends string> = Given<O & { concurrency?: null }, K>;

export type Compare<P, K> = (x: P, y: P, ...last: Last<K>) => Answer | PromiseLike<Answer>;

export type Evaluate<P, F, K> = (x: P, ...last: Last<K>) => F | PromiseLike<F>;

export type ValueInput = Value | TypedArray;

/** The value in a result. It keeps out a literal such as `0`, which TypeScript would infer. */
export type Widened<F extends ValueInput> = F extends number
  ? number
  : F extends bigint
    ? bigint
    : F extends Value
      ? F
      : F extends TypedArray
        ? F[number][]
        : never;
