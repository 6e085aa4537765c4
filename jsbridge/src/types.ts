// The public types of points, problems and answers. docs/api.md is the reference.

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
 * Says which of two points is better. Both lie in the domain and are fresh arrays.
 * The order must be discrete convic, as that of a convex function is, or `'optimal'` proves nothing.
 */
export type Oracle<C extends Coordinate = number> = (x: C[], y: C[]) => Answer | PromiseLike<Answer>;

/** What an objective gives. The parts of an array are compared in order. */
export type Value = number | bigint | readonly (number | bigint)[];

/** Gives the value of a point. */
export type Objective<C extends Coordinate = number, V extends Value = Value> = (x: C[]) => V | PromiseLike<V>;

/** The last argument of an oracle or an objective, when the `concurrency` option is given. */
export interface Call {
  /** Aborted if the run ends while this call is pending. */
  signal: AbortSignal;
}

export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** The values `min`, `min + step`, … up to `max`, or a list of ordered levels. docs/variables.md has the rules. */
export type Variable =
  | { readonly min: number; readonly max: number; readonly step?: number | null }
  | { readonly min: bigint; readonly max: bigint; readonly step?: bigint | null }
  | readonly unknown[]
  | TypedArray;

export type Variables = Readonly<Record<string, Variable>>;

/** The type of the points that variables of type V give. */
export type PointOf<V extends Variables> = { -readonly [Name in keyof V]: ValueOf<V[Name]> } & {};

type ValueOf<V> = V extends ArrayLike<infer Level> ? Level : V extends { min: bigint } ? bigint : number;

/** A point of a certificate that came from outside the program. It can be an array of either kind, or an object. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UnknownPoint = any;

/** The linear constraint `a·x op b`. A decimal means what it spells: `0.1` is one tenth. */
export interface Constraint {
  a: readonly Coordinate[];
  op: '<=' | '>=' | '=';
  b: Coordinate;
}

/** A linear constraint in the variables' own units. One that `a` leaves out has the coefficient 0. */
export interface NamedConstraint<Name extends PropertyKey = string, N = Coordinate> {
  a: { readonly [Key in Name]?: N };
  op: Constraint['op'];
  b: N;
}

/** A promise about the objective, which admits many more variables. */
export type Shape = 'separable' | 'quadratic';

/** JSON as text, or as bytes in UTF-8 or UTF-16. A byte-order mark is allowed. */
export type Json = string | ArrayBuffer | ArrayBufferView;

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

/** A named variable, as certificates state it. Bigints are strings. */
export type StatedVariable = { name: string } & StatedValues;

export type StatedValues = { min: Exact; max: Exact; step: Exact } | { levels: StatedLevel[] };

export type StatedLevel =
  string | number | boolean | null | { number: string } | { bigint: string } | { json: string } | { opaque: string };

declare const points: unique symbol;

/** A proof that `point` is a minimum for `problem`, or that its domain is empty. It is plain JSON data. */
export interface Certificate<P = UnknownPoint> {
  version: number;
  /** With named variables, `problem` and `point` are in terms of the indexes of their values. */
  variables?: StatedVariable[];
  problem: StatedProblem;
  point: Exact[] | null;
  /** It is never there. It tells TypeScript which points the oracle of `verify` gets. */
  readonly [points]?: P;
  [part: string]: unknown;
}

/** The answers given about a problem. It is plain JSON data. */
export interface Answers {
  version: number;
  problem: StatedProblem;
  [part: string]: unknown;
}

/** Where `init` gets the wasm: a URL or path, a response, the bytes, or a `WebAssembly.Module`. */
export type WasmSource = string | URL | Response | ArrayBuffer | ArrayBufferView | CompiledModule;

/** A `WebAssembly.Module`, which has no members. Node's types do not declare it. */
type CompiledModule = object;
