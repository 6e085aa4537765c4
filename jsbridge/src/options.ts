// The public types of options. docs/api.md is the reference.
import type { ProgressOf, SearchEventOf } from './results.js';
import type {
  Answers,
  Constraint,
  Coordinate,
  Exact,
  Json,
  NamedConstraint,
  PointOf,
  Shape,
  TypedArray,
  Variables,
} from './types.js';

/** The options that change the type of a call: the statuses of its result, or the arguments of its function. */
export interface ModeOptions {
  /** Answers or values are unreliable, most of all between points that are nearly as good. The result is an estimate. */
  noise?: boolean;
  /** Each answer is reversed with at most this chance, below 0.5, afresh each time. The result is confirmed. */
  errorRate?: number;
  /** With `noise` or `errorRate`. It lies between 0 and 1. Default: 0.95. */
  confidence?: number;
  /** Let up to this many calls be pending at once, 1,024 at most. Each then gets `{ signal }` as a last argument. */
  concurrency?: number;
}

/** The other options that do not state the domain, for points of type P. */
export interface SearchOptions<P> {
  /** A promise about the objective. `'optimal'` then means: proved, if the promise holds. */
  shape?: Shape;
  /** List this many best points in `result.top`. */
  top?: number;
  /** Default: `'adaptive'`. `'paper'` is the published algorithm, which asks far more. */
  method?: 'adaptive' | 'paper';
  /** Stop rather than call the oracle, or the objective, more often than this. */
  maxComparisons?: number;
  /** Stop this many milliseconds after the search starts. */
  timeoutMs?: number;
  /** Stop when this is aborted. */
  signal?: AbortSignal | null;
  /** Called whenever the best point or the phase changes, and regularly between. */
  onProgress?: (progress: ProgressOf<P>) => void;
  /** Called with each step of the search, in order. */
  onEvent?: (event: SearchEventOf<P>) => void;
  /** Add a proof to an optimal or empty result. */
  certificate?: boolean;
  /** The most calls to spend, after the proof, on seeking a breach of the assumption. Default: about 20n by values. */
  audit?: number;
  /** A key to keep the answers under in IndexedDB. A later call with it asks none of them again. */
  resume?: string;
  /** A session's record to start from, or its JSON text or bytes. */
  answers?: Answers | Json | null;
}

/** With these, a call gives a `Result`. `OptionsInput` has all that a call takes. */
export interface Options<C extends Coordinate = number> extends SearchOptions<C[]> {
  /** The ball's centre, an integer point. Default: the origin. */
  center?: readonly Coordinate[];
  /** `[lo, hi]` for each coordinate, inclusive. An end may be infinite. With none infinite, `rho` may be. */
  bounds?: readonly (readonly Coordinate[])[];
  /** Up to 1,000 linear constraints. They cost no questions. */
  constraints?: readonly Constraint[];
  /** Linearly independent integer vectors. The domain keeps to `center` plus their integer combinations. */
  lattice?: readonly (readonly Coordinate[])[];
  /** A guess. A good one saves questions; a bad or infeasible one does no harm to the answer. */
  start?: readonly Coordinate[] | null;
}

export interface NamedOptions<V extends Variables = Variables> extends SearchOptions<PointOf<V>>, ModeOptions {
  /** Up to 1,000 linear constraints. They cost no questions. */
  constraints?: readonly NamedConstraint<keyof V>[];
  /** A guess. A number moves to the nearest value, and a variable that is left out starts in the middle. */
  start?: { readonly [Name in keyof V]?: Guess<PointOf<V>[Name]> } | null;
}

type Guess<Level> = Level extends Coordinate ? Coordinate : Level;

type Nullable<T> = { [Key in keyof T]: T[Key] | null | undefined };

type Vector<N> = readonly N[] | TypedArray;

interface DomainInput<N> {
  center?: Vector<N>;
  bounds?: readonly Vector<N>[];
  constraints?: readonly { a: Vector<N>; op: Constraint['op']; b: N }[];
  lattice?: readonly Vector<N>[];
}

/** `Options` and `ModeOptions`, where a vector may also be a typed array, and any option null. */
export type OptionsInput<C extends Coordinate = number> = Nullable<
  SearchOptions<C[]> & ModeOptions & DomainInput<Coordinate> & { start?: Vector<Coordinate> }
>;

/** All that a call takes as `NamedOptions`: any option may also be null. */
export type NamedOptionsInput<V extends Variables = Variables> = Nullable<NamedOptions<V>>;

/** A problem in the terms of a call, or as a verdict states it, with the promise that its proof may rest on. */
export type ExpectedProblem = { shape?: Shape | null } & (
  | ({ n: number; rho: Coordinate | Exact; bigint?: boolean } & Nullable<DomainInput<Coordinate | Exact>>)
  | { variables: Variables; constraints?: readonly NamedConstraint<string, Coordinate | Exact>[] | null }
);

export interface VerifyOptions {
  /** A certificate of any other problem is not valid. */
  problem?: ExpectedProblem | null;
  /** Let up to this many calls of the oracle be pending at once. */
  concurrency?: number | null;
  /** Aborting it rejects the call with its reason. */
  signal?: AbortSignal | null;
}
