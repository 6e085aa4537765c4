// package.test.js compiles this against the packed package.
import { createSession, init, maximizeValue, minimize, minimizeValue, verify } from 'convic';
import type { Coordinate, CoordinateOf, Options, Oracle, PointOf, Result, Session, ValueResult } from 'convic';

await init(new URL('file:///convic.wasm'));
await init((await import('convic/convic.wasm')).default);

const options: Options = { bounds: [[0, 9]], constraints: [{ a: [1n], op: '<=', b: 0.5 }], certificate: true };
const result = await minimize(1, 10, (a, b) => a[0] - b[0], options);
if (result.status === 'optimal') result.point satisfies number[];
// @ts-expect-error An empty domain has no point.
result.point satisfies number[];
if (result.certificate) (await verify(result.certificate, async (a, b) => a[0] <= b[0])).valid satisfies boolean;

const big = await minimizeValue(1, 10n, async ([x]) => x * 2n, { onProgress: ({ best }) => best?.[0].valueOf() });
big.point satisfies bigint[] | null;
big.value satisfies bigint | null;
(await minimizeValue(1, 10, ([x]) => [0, x])).value satisfies readonly number[] | null;

const session = await createSession(2, 10);
session.ask()?.x satisfies number[] | undefined;
await createSession(2, 10, { answers: session.answers });

// @ts-expect-error The option is spelt center.
await minimize(1, 10, () => true, { centre: [0] });
// @ts-expect-error A string is no answer.
await minimize(1, 10, () => 'x');

// With a judge that does not err, there are three statuses.
result.status satisfies 'optimal' | 'empty' | 'stopped';
result satisfies Result;
big satisfies ValueResult<bigint, bigint>;
session satisfies Session;
if (big.status === 'optimal') big.value satisfies bigint;
const noisy = await minimize(2, 10, (a, b) => a[0] - b[0], { noise: true, onProgress: ({ range }) => range?.[0][1] });
if (noisy.status === 'estimated') noisy.range satisfies [number, number][];
// @ts-expect-error It can be 'estimated'.
noisy satisfies Result;
(await createSession(2, 10, { errorRate: 0.1 })).result?.status satisfies Result['status'] | 'confirmed' | undefined;

// Generic wrappers, explicit type arguments and spare parameters.
export function solve<R extends Coordinate>(
  rho: R,
  oracle: Oracle<CoordinateOf<R>>,
  given?: Options<CoordinateOf<R>>,
): Promise<Result<CoordinateOf<R>>> {
  return minimize(2, rho, oracle, given);
}
await minimizeValue<number, number>(1, 10, ([x]) => x);
const scaled = (x: number[], scale = 2) => scale * x[0];
await minimizeValue(1, 10, scaled, options);
await minimizeValue(1, 10, (x, scale = 2) => scale * x[0]);
await minimize(1, 10, (x, y, scale = 2) => scale * (x[0] - y[0]), { audit: 3 });
await verify('', (x, y, scale = 2) => scale * (x[0] - y[0]));
declare function cached<A extends unknown[], R>(g: (...args: A) => R): (...args: A) => R;
declare function lower<T>(g: (x: T) => number): (x: T, y: T) => boolean;
declare function logged<G>(g: G): G;
await minimize(
  1,
  10,
  cached((a, b) => a[0] - b[0]),
);
await minimize(
  1,
  10,
  lower((x) => x[0]),
  options,
);
await minimizeValue(
  1,
  10,
  logged(([x]) => x * x),
);
await minimize(
  { x: [1, 2] },
  lower(({ x }) => x * x),
);
await verify(
  result.certificate!,
  lower((x) => x[0]),
);
await minimize(
  1,
  10,
  cached((a, b) => a[0] - b[0]),
  { concurrency: 2 },
);
await minimizeValue(1, 10, (x: ArrayLike<number | bigint>) => x[0]);
await verify<bigint>('{}', (a, b) => a[0] - b[0] + 1n);
options.constraints?.map(({ a }) => a.map(String));

// Typed arrays, null, and tuples.
await minimizeValue(2, 10, ([x, y]) => Float64Array.of(x, y), {
  center: new Int32Array(2),
  bounds: [Float64Array.of(0, 1), [0, 1]],
  constraints: [{ a: new BigInt64Array(2), op: '=', b: 0 }],
  start: new Float32Array(2),
  timeoutMs: null,
  onEvent: null,
  resume: undefined,
});
await createSession(2, 10, null);
const byTuples = (a: readonly [number, number], b: readonly [number, number]) => a[0] <= b[1];
await verify((await minimize(2, 10, byTuples)).certificate!, byTuples);
await maximizeValue(2, 10n, ([x, y]: [bigint, bigint]) => x * y);
// @ts-expect-error The coordinates are numbers.
await minimizeValue(2, 10, ([x, y]: [bigint, bigint]) => x * y);

// The oracle of verify gets the points of the search, or any if the certificate came from outside.
const cost = (x: bigint[]) => x[0] * 2n;
(await verify(big.certificate!, (a, b) => cost(a) <= cost(b))).point satisfies bigint[] | null | undefined;
await verify('{}', (a, b) => cost(a) <= cost(b), { problem: { n: 1, rho: 10n } });
await verify('{}', (a: bigint[], b: bigint[]) => a[0] <= b[0], { problem: result.certificate?.problem });
// @ts-expect-error The coordinates are numbers.
await verify(result.certificate!, (a, b) => cost(a) <= cost(b));

// A function gets a signal only with concurrency.
await minimize(2, 10, (a, b, { signal }) => signal.aborted || a[0] <= b[0], {
  concurrency: 4,
  onEvent: (event) => event.type,
});
await verify(result.certificate!, (a, b, { signal }) => signal.aborted || a[0] <= b[0], { concurrency: 4 });
// @ts-expect-error There is no last argument.
await minimizeValue(2, 10, (x, { signal }) => x[0] + Number(signal.aborted));

// Named variables.
const shop = await maximizeValue(
  { price: { min: 5, max: 20, step: 0.25 }, count: { min: 0n, max: 9n }, finish: ['oil', 'wax'], width: [1, 2, 4] },
  async (point, { signal }) => {
    point satisfies { price: number; count: bigint; finish: 'oil' | 'wax'; width: 1 | 2 | 4 };
    return signal.aborted ? 0 : point.price;
  },
  { constraints: [{ a: { price: 2 }, op: '<=', b: 30 }], start: { finish: 'wax', width: 3 }, top: 2, concurrency: 2 },
);
if (shop.status === 'optimal') [shop.point.finish, shop.value] satisfies ['oil' | 'wax', number];
shop.top?.[1].point.count satisfies bigint | undefined;
const verdict = await verify(shop.certificate!, (a, b) => a.price >= b.price);
await verify('{}', (a, b) => a.price >= b.price, { problem: verdict.problem });
// @ts-expect-error There is no such variable.
await verify(shop.certificate!, (a, b) => a.prize >= b.prize);

const variables = { size: ['S', 'M'], x: { min: 0, max: 9 } };
const panel = await createSession(variables, { noise: true, concurrency: 3, timeoutMs: null });
panel.range?.size satisfies [string, string] | undefined;
(await panel.take())?.x satisfies PointOf<typeof variables> | undefined;
// @ts-expect-error There is no such variable.
await minimize(variables, (a, b) => a.y - b.y);
// @ts-expect-error There is no such variable.
await createSession(variables, { constraints: [{ a: { y: 1 }, op: '=', b: 0 }] });
// @ts-expect-error There is no such level.
await createSession({ size: ['S', 'M'] }, { start: { size: 'XL' } });
// @ts-expect-error Each variable has its own bounds.
await createSession(variables, { bounds: [[0, 1]] });
