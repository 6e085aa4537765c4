// The options that choose another kind of search reach Go, and what it reports comes back. Go tests the searches.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSession, maximizeValue, minimize, minimizeValue, verify } from 'convic';
import { assertOptimal, assertStopped, bowl, by, neverAsked, play, random, watched } from './helpers.js';

const f = bowl([4, -7]);
const within = ([lo, hi], value) => assert.ok(lo <= value && value <= hi, `${value} is not in [${lo}, ${hi}]`);

test('maximizeValue keeps the sign of values everywhere', async () => {
  const values = [];
  const onEvent = ({ type, x, value }) => type === 'value' && values.push([value, 9n - f(x)]);
  const onProgress = ({ best, value }) => value !== undefined && values.push([value, 9n - f(best)]);
  const result = await maximizeValue(2, 50, (x) => 9n - f(x), { top: 2, onEvent, onProgress });
  assertOptimal(result, [4, -7]);
  assert.deepEqual([result.value, result.top[0]], [9n, { point: [4, -7], value: 9n }]);
  assert.ok(values.length > 0 && values.every(([shown, given]) => shown === given));
});

test('an optimal result always has its value', async () => {
  for (const options of [{}, { audit: 0 }, { method: 'paper' }, { shape: 'separable' }, { shape: 'quadratic' }]) {
    const { status, value } = await minimizeValue({ x: [3] }, ({ x }) => x, options);
    assert.deepEqual([status, value], ['optimal', 3]);
  }
});

test('top has no values by comparisons, and is empty for an empty domain', async () => {
  const { top } = await minimize(
    1,
    9,
    by(([x]) => Math.abs(x - 2.2)),
    { top: 3 },
  );
  assert.deepEqual(top, [{ point: [2] }, { point: [3] }, { point: [1] }]);
  const empty = await minimize(1, 9, neverAsked, { top: 3, constraints: [{ a: [1], op: '>=', b: 10 }] });
  assert.deepEqual([empty.top, empty.conflict], [[], { ball: true, lattice: false, bounds: [], constraints: [0] }]);
});

test('values are audited unless audit is 0', async () => {
  const phases = async (audit) => {
    const seen = new Set();
    await minimizeValue(2, 50, f, { audit, onProgress: ({ phase }) => seen.add(phase) });
    return seen.has('audit');
  };
  assert.deepEqual([await phases(null), await phases(0)], [true, false]);
});

test('Infinity marks a point that is not allowed', async () => {
  const fenced = ([x, y]) => (x + y < 0 ? Infinity : (x - 5) ** 2 + (y - 1) ** 2);
  assert.deepEqual((await minimizeValue(2, 100, fenced)).point, [5, 1]);
  assert.deepEqual((await maximizeValue(2, 100, (x) => -fenced(x))).point, [5, 1]);
  await assert.rejects(
    minimizeValue(2, 100, () => Infinity),
    { name: 'RangeError', message: /Infinity/ },
  );
});

test('noise gives a range in results, progress and sessions', async () => {
  const variables = { warmth: { min: 0, max: 1, step: 0.01 }, size: ['S', 'M', 'L'] };
  const taste = by(({ warmth, size }) => (warmth - 0.62) ** 2 + { S: 0.3, M: 0, L: 0.2 }[size]);
  let reported;
  const result = await minimize(variables, taste, {
    noise: true,
    maxComparisons: 12,
    onProgress: (p) => (reported = p),
  });
  assertStopped(result, 'budget');
  const session = await play(await createSession(variables, { noise: true, confidence: 0.9 }), taste, 5);
  for (const [range, point] of [
    [result.range, result.point],
    [reported.range, reported.best],
    [session.range, session.best],
  ]) {
    within(range.warmth, point.warmth);
    assert.ok(range.size.length === 2 && range.size.every((size) => variables.size.includes(size)));
  }
  const ended = await minimizeValue(1, 20n, ([x]) => Number(x - 4n) ** 2, { noise: true });
  assert.deepEqual([ended.status, typeof ended.range[0][0]], ['estimated', 'bigint']);
  assert.equal((await createSession(variables)).range, null);
});

test('errorRate confirms, and every call counts', async () => {
  const next = random(1);
  const slipping = watched((x, y) => f(x) <= f(y) !== next() < 0.05);
  const { status, point, comparisons } = await minimize(2, 50, slipping, { errorRate: 0.05, confidence: 0.999 });
  assert.deepEqual([status, point, comparisons], ['confirmed', [4, -7], slipping.questions.length]);
});

test('a shape admits more variables', async () => {
  const bounds = Array.from({ length: 200 }, () => [0, 3]);
  const sum = (x) => x.reduce((total, v, i) => total + (v - (i % 4)) ** 2, 0);
  assertOptimal(
    await minimize(200, Infinity, by(sum), { bounds, shape: 'separable' }),
    bounds.map((_, i) => i % 4),
  );
  const variables = Object.fromEntries(bounds.slice(0, 14).map((_, i) => [`x${i}`, { min: 0, max: 3, step: 0.5 }]));
  const { status, value } = await minimizeValue(variables, (point) => sum(Object.values(point)), {
    shape: 'quadratic',
  });
  assert.deepEqual([status, value], ['optimal', 0]);
});

test('options that cannot combine are named together', async () => {
  await assert.rejects(minimize(2, 9, neverAsked, { noise: true, certificate: true }), /noise .*certificate/);
  await assert.rejects(minimizeValue(2, 9, neverAsked, { errorRate: 0.1 }), /errorRate .*values/);
  for (const [name, value] of [
    ['noise', 1],
    ['errorRate', 0.5],
    ['confidence', 0],
    ['top', 0],
    ['top', 1e9],
    ['shape', 'linear'],
  ]) {
    await assert.rejects(minimize(2, 9, neverAsked, { [name]: value }), new RegExp(`convic: ${name} .*${value}`));
  }
});

test('a huge bigint is refused wherever it is, in a short message', async () => {
  const huge = 1n << 50_000_000n;
  const options = [
    ...['center', 'start'].map((name) => ({ [name]: [-huge] })),
    ...['bounds', 'lattice'].map((name) => ({ [name]: [[0, huge]] })),
    ...['maxComparisons', 'top', 'method', 'signal', 'resume', 'answers'].map((name) => ({ [name]: huge })),
    { constraints: [{ a: [huge], op: '=', b: 0 }] },
    { constraints: [{ a: [1], op: '=', b: huge }] },
  ];
  const calls = [
    ...options.map((given) => minimize(1, 9, neverAsked, given)),
    minimize(huge, 9, neverAsked),
    minimize(1, huge, neverAsked),
    createSession({ x: { min: 0n, max: huge } }),
    createSession({ x: [huge] }),
    createSession({ x: [1, 2] }, { start: { x: huge } }),
    verify('{}', neverAsked, { problem: { n: 1, rho: huge } }),
  ];
  await Promise.all(calls.map((call) => assert.rejects(call, ({ message }) => /^convic: .{20,300}$/.test(message))));
});
