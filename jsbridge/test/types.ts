// package.test.js compiles this against the packed package.
import { createSession, init, minimize, minimizeValue, verify, type Options } from 'convic';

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
