// The public types of what a search reports, for points of type P. docs/api.md is the reference.
import type {
  Answer,
  Answers,
  Certificate,
  Coordinate,
  Exact,
  NamedConstraint,
  Shape,
  StatedProblem,
  UnknownPoint,
  Value,
  Variables,
} from './types.js';

export type Phase = 'find' | 'prove' | 'audit';

export interface ProgressOf<P> {
  comparisons: number;
  best: P | null;
  /** What `comparisons` was when `best` became the best point. */
  firstHit: number;
  phase: Phase;
  /** The value of `best`, in a search by values. */
  value?: Value;
  /** With `noise`. */
  range?: RangeOf<P>;
}

/** `[lo, hi]` for each coordinate or variable. It holds the best setting with about the stated confidence. */
export type RangeOf<P> = { [Key in keyof P]: [lo: P[Key], hi: P[Key]] };

/** A question with its answer. */
export interface FactOf<P> {
  x: P;
  y: P;
  better: 'x' | 'y' | 'tie';
  /** False for a boolean answer, which shows only that `better` is at least as good as the other. */
  strict: boolean;
}

export type SearchEventOf<P> =
  | ({ type: 'answer' } & FactOf<P>)
  | { type: 'value'; x: P; value: Value }
  /** No point of `apex + cone{apex − p : p in from}` is better than `apex`. */
  | { type: 'cone'; apex: P; from: P[] }
  | { type: 'best'; point: P }
  | { type: 'phase'; phase: Phase };

/** Answers that no convic order could give, or none of the promised shape. */
export interface WitnessOf<P> {
  /** The rule they break: transitivity, the cone rule, or the promise of `shape`. */
  kind: 'cycle' | 'cone' | 'shape';
  answers: FactOf<P>[];
  /** With `'cone'`: each of `from` is at least as good as `apex`, yet `point`, in their cone, is better. */
  apex?: P;
  from?: P[];
  point?: P;
  /** The clash, in sentences. */
  explanation: string;
}

/** A point of `top`, with its value in a search by values. */
export interface Ranked<P, V extends Value = Value> {
  point: P;
  value?: V;
}

/** Parts of a problem that leave no point, whatever the rest is. */
export interface Conflict {
  ball: boolean;
  lattice: boolean;
  /** Indexes into the options of these names. */
  bounds: number[];
  constraints: number[];
  /** With named variables: the names that `bounds` stands for. */
  variables?: string[];
}

interface Outcome<P, V extends Value> {
  /** The calls of the oracle, or of the objective, in this run. */
  comparisons: number;
  /** What `comparisons` was when `point` became the best point. */
  firstHit: number;
  /** Why the search stopped, when the status is `'stopped'`. */
  reason?: 'budget' | 'timeout' | 'aborted' | 'contradiction' | 'unreliable' | 'unproved';
  /** Present when the reason is `'contradiction'`. */
  witness?: WitnessOf<P>;
  /** With `noise`. */
  range?: RangeOf<P>;
  /** With the `top` option: the best points, in order. */
  top?: Ranked<P, V>[];
  /** Present when the status is `'empty'`. */
  conflict?: Conflict;
  certificate?: Certificate<P>;
  /** Reasons to doubt the result, if there are any. */
  warnings?: string[];
}

/** Proved: if the order is discrete convic, or has the promised `shape`, no point of the domain is better. */
interface Optimal<P> {
  status: 'optimal';
  point: P;
}

/** The statuses that come only with `noise` or `errorRate`. */
export type UncertainStatus = 'estimated' | 'confirmed';

interface Uncertain<P> {
  /** More questions would teach little. The point is the best estimate. */
  estimated: { status: 'estimated'; point: P; range: RangeOf<P> };
  /** The point is the minimum, with the stated confidence. */
  confirmed: { status: 'confirmed'; point: P };
}

type NotOptimal<P, S extends UncertainStatus> =
  | Uncertain<P>[S]
  /** Proved: the domain has no point. */
  | { status: 'empty'; point: null }
  /** Not proved. The point is the best so far, or null if none was known. */
  | { status: 'stopped'; point: P | null };

/** S names the uncertain statuses that it can have. */
export type ResultOf<P, S extends UncertainStatus = UncertainStatus> = Outcome<P, Value> &
  (Optimal<P> | NotOptimal<P, S>);

/** `value` is that of `point`, or null if it is not known. `evaluations` counts the calls of the objective. */
export type ValueResultOf<P, V extends Value = Value, S extends UncertainStatus = UncertainStatus> = Outcome<P, V> & {
  evaluations: number;
} & ((Optimal<P> & { value: V }) | (NotOptimal<P, S> & { value: V | null }));

/** A question that a session has handed out. */
export interface Question<P> {
  id: number;
  x: P;
  y: P;
}

/** An ask/tell search, for people or a remote judge. It needs no closing. */
export interface SessionOf<P, S extends UncertainStatus = UncertainStatus> {
  /** The open question, which stays the same until it is answered. It is null at the end, or if all are handed out. */
  ask(): { x: P; y: P } | null;
  /** Answers the open question. If the answer is refused or cannot be stored, the question stays open. */
  tell(answer: Answer | PromiseLike<Answer>): Promise<void>;
  /** Takes back the last answer, even after the end. Resolves to false if there was none. */
  undo(): Promise<boolean>;
  /** Hands out a question, and waits for one if it must. Resolves to null at the end. */
  take(options?: { signal?: AbortSignal | null } | null): Promise<Question<P> | null>;
  /** Like `take`, but resolves to null rather than wait for other answers. */
  poll(): Promise<Question<P> | null>;
  /** Answers a question that was handed out. Resolves to false if it is no longer pending. */
  reply(id: number, answer: Answer | PromiseLike<Answer>): Promise<boolean>;
  /** Returns a question that will not be answered. Resolves to false if it is no longer pending. */
  giveBack(id: number): Promise<boolean>;
  /** The questions that were handed out, and whose answers are still wanted. */
  readonly pending: Question<P>[];
  /** The best point so far. */
  readonly best: P | null;
  /** With `noise`, and otherwise null. */
  readonly range: RangeOf<P> | null;
  /** Null until the end. */
  readonly result: ResultOf<P, S> | null;
  /** The record so far, for the `answers` option. */
  readonly answers: Answers;
}

export interface Verification<P = UnknownPoint> {
  valid: boolean;
  /** The calls of the oracle. */
  comparisons: number;
  /** The first fault, when `valid` is false. */
  reason?: string;
  /** What the certificate claims, if it could be read. A null point claims that the domain is empty. */
  problem?: StatedProblem | { variables: Variables; constraints?: NamedConstraint<string, Exact>[] };
  point?: P | null;
  /** The promise that the proof rests on, in place of the convic assumption. */
  shape?: Shape;
  /** Reasons to doubt the verdict, if there are any. */
  warnings?: string[];
}

// The same types, for arrays of coordinates and a judge that does not err.
export type Progress<C extends Coordinate = number> = ProgressOf<C[]>;
export type Fact<C extends Coordinate = number> = FactOf<C[]>;
export type SearchEvent<C extends Coordinate = number> = SearchEventOf<C[]>;
export type Witness<C extends Coordinate = number> = WitnessOf<C[]>;
export type Result<C extends Coordinate = number> = ResultOf<C[], never>;
export type ValueResult<C extends Coordinate = number, V extends Value = Value> = ValueResultOf<C[], V, never>;
export type Session<C extends Coordinate = number> = SessionOf<C[], never>;
