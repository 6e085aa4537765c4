// The public types. docs/api.md is the reference.

/** Coordinates are numbers, or bigints when `rho` is a bigint. */
export type Coordinate = number | bigint;

/** The type of the coordinates that a radius of type R gives. */
export type CoordinateOf<R extends Coordinate> = R extends bigint ? bigint : number;

/**
 * How `x` compares with `y`. A boolean says whether `x` is at least as good. A number or bigint is read as by
 * `Array.prototype.sort`: negative when `x` is better, zero for a tie.
 */
export type Answer = boolean | number | bigint;

/**
 * Says which of two points is better. Both lie in the domain and are fresh arrays. No question is asked twice.
 * The order must be discrete convic, as that of a convex function is, or `'optimal'` proves nothing.
 */
export type Oracle<C extends Coordinate = number> = (x: C[], y: C[]) => Answer | PromiseLike<Answer>;

/** Lower is better. The parts of an array are compared in order. */
export type Value = number | bigint | readonly (number | bigint)[];

/** Gives the value of a point of the domain. It is called at most once per point. */
export type Objective<C extends Coordinate = number, V extends Value = Value> = (x: C[]) => V | PromiseLike<V>;

/** The linear constraint `a·x op b`. A decimal means what it spells: `0.1` is one tenth. */
export interface Constraint {
  a: readonly Coordinate[];
  op: '<=' | '>=' | '=';
  b: Coordinate;
}

export interface Options<C extends Coordinate = number> {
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
  /** Default: `'adaptive'`. `'paper'` is the published algorithm, which asks far more. */
  method?: 'adaptive' | 'paper';
  /** Stop rather than call the oracle, or the objective, more often than this. */
  maxComparisons?: number;
  /** Stop this many milliseconds after the search starts. */
  timeoutMs?: number;
  /** Stop when this is aborted. */
  signal?: AbortSignal | null;
  /** Called whenever the best point or the phase changes, and regularly between. */
  onProgress?: (progress: Progress<C>) => void;
  /** Called with each step of the search, in order. */
  onEvent?: (event: SearchEvent<C>) => void;
  /** Add a proof to an optimal or empty result. */
  certificate?: boolean;
  /** Extra questions to spend, after the proof, on looking for a breach of the convic assumption. */
  audit?: number;
  /** A key to keep the answers under in IndexedDB. A later call with it asks none of them again. */
  resume?: string;
  /** A session's record to start from, or its JSON text or bytes. */
  answers?: Answers | Json | null;
}

/** JSON as text, or as bytes in UTF-8 or UTF-16. A byte-order mark is allowed. */
export type Json = string | ArrayBuffer | ArrayBufferView;

export type Phase = 'find' | 'prove' | 'audit';

export interface Progress<C extends Coordinate = number> {
  comparisons: number;
  best: C[] | null;
  /** What `comparisons` was when `best` became the best point. */
  firstHit: number;
  phase: Phase;
  /** The value of `best`, in `minimizeValue`. */
  value?: Value;
}

/** A question with its answer. */
export interface Fact<C extends Coordinate = number> {
  x: C[];
  y: C[];
  better: 'x' | 'y' | 'tie';
  /** False for a boolean answer, which shows only that `better` is at least as good as the other. */
  strict: boolean;
}

export type SearchEvent<C extends Coordinate = number> =
  | ({ type: 'answer' } & Fact<C>)
  | { type: 'value'; x: C[]; value: Value }
  /** No point of `apex + cone{apex − p : p in from}` is better than `apex`. */
  | { type: 'cone'; apex: C[]; from: C[][] }
  | { type: 'best'; point: C[] }
  | { type: 'phase'; phase: Phase };

/** Answers that no convic order could give. */
export interface Witness<C extends Coordinate = number> {
  /** The rule they break: transitivity, or the cone rule. */
  kind: 'cycle' | 'cone';
  answers: Fact<C>[];
  /** With `'cone'`: each of `from` is at least as good as `apex`, yet `point`, in their cone, is better. */
  apex?: C[];
  from?: C[][];
  point?: C[];
  /** The clash, in sentences. */
  explanation: string;
}

interface Outcome<C extends Coordinate> {
  /** The calls of the oracle, or of the objective, in this run. */
  comparisons: number;
  /** What `comparisons` was when `point` became the best point. */
  firstHit: number;
  /** Why the search stopped, when the status is `'stopped'`. */
  reason?: 'budget' | 'timeout' | 'aborted' | 'contradiction';
  /** Present when the reason is `'contradiction'`. */
  witness?: Witness<C>;
  certificate?: Certificate;
  /** Reasons to doubt the result, if there are any. */
  warnings?: string[];
}

export type Result<C extends Coordinate = number> = Outcome<C> &
  (
    | /** Proved: if the order is discrete convic, no point of the domain is better. */
      { status: 'optimal'; point: C[] }
      /** Proved: the domain has no point. */
    | { status: 'empty'; point: null }
    /** Not proved. The point is the best so far, or null if none was known. */
    | { status: 'stopped'; point: C[] | null }
  );

export type ValueResult<C extends Coordinate = number, V extends Value = Value> = Result<C> & {
  /** The value of `point`, or null if there is none or it was never needed. */
  value: V | null;
  /** The calls of the objective in this run. */
  evaluations: number;
};

/** An ask/tell search, for a person or a remote judge. It needs no closing. */
export interface Session<C extends Coordinate = number> {
  /** The open question, which stays the same until it is answered, or null at the end. */
  ask(): { x: C[]; y: C[] } | null;
  /** Answers the open question. If the answer is refused or cannot be stored, the question stays open. */
  tell(answer: Answer | PromiseLike<Answer>): Promise<void>;
  /** Takes back the last answer, even after the end. Resolves to false if there was none. */
  undo(): Promise<boolean>;
  /** The best point so far. */
  readonly best: C[] | null;
  /** Null until the end. */
  readonly result: Result<C> | null;
  /** The record so far, for the `answers` option. */
  readonly answers: Answers;
}

/** An exact number in JSON. It is a string when a JSON number could not keep its value. */
export type Exact = number | string;

/** A domain, as certificates and records state it. */
export interface StatedProblem {
  n: number;
  rho: Exact;
  center?: Exact[];
  bounds?: [Exact, Exact][];
  constraints?: { a: Exact[]; op: Constraint['op']; b: Exact }[];
  lattice?: Exact[][];
  bigint?: boolean;
}

/** A proof that `point` is a minimum for `problem`, or that its domain is empty. It is plain JSON data. */
export interface Certificate {
  version: number;
  problem: StatedProblem;
  point: Exact[] | null;
  [part: string]: unknown;
}

/** The answers given about a problem. It is plain JSON data. */
export interface Answers {
  version: number;
  problem: StatedProblem;
  [part: string]: unknown;
}

export interface Verification {
  valid: boolean;
  /** The calls of the oracle. */
  comparisons: number;
  /** The first fault, when `valid` is false. */
  reason?: string;
}

/** Where `init` gets the wasm: a URL or path, a response, the bytes, or a `WebAssembly.Module`. */
export type WasmSource = string | URL | Response | ArrayBuffer | ArrayBufferView | CompiledModule;

/** A `WebAssembly.Module`, which has no members. Node's types do not declare it. */
type CompiledModule = object;
