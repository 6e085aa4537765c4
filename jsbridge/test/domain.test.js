import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimize, minimizeValue } from 'convic';
import { assertOptimal, bowl, by, neverAsked, watched } from './helpers.js';

const rightmost = by(([x]) => -x);
const EMPTY = { status: 'empty', point: null, comparisons: 0, firstHit: 0 };

test('a fractional radius keeps out the next integer', async () => {
  const oracle = watched(rightmost);
  assertOptimal(await minimize(1, 1.5, oracle), [1]);
  assert.ok(oracle.points.every(([x]) => Math.abs(x) <= 1));
});

test('a radius of 0 leaves the center', async () => {
  assertOptimal(await minimize(2, 0, neverAsked, { center: [4, 5] }), [4, 5]);
});

test('center moves the ball', async () => {
  assertOptimal(await minimize(1, 10, rightmost, { center: [1000] }), [1010]);
  assertOptimal(await minimize(1, 10n, rightmost, { center: [10n ** 30n] }), [10n ** 30n + 10n]);
});

test('bounds stand in for the ball', async () => {
  assertOptimal(
    await minimize(
      1,
      Infinity,
      by(([x]) => x * x),
      { bounds: [[1, 2]] },
    ),
    [1],
  );
});

test('a bound may be open, fractional or a bigint', async () => {
  assertOptimal(await minimize(1, 10, rightmost, { bounds: [[-Infinity, 4.5]] }), [4]);
  assertOptimal(await minimize(1, 10, rightmost, { bounds: [[2n, Infinity]] }), [10]);
  assertOptimal(await minimize(1, 1e20, rightmost, { bounds: [[0, 7]] }), [7]);
});

test('a slab between two lattice lines is empty, with no question', async () => {
  const constraints = [
    { a: [1, -1], op: '>=', b: 0.8 },
    { a: [1, -1], op: '<=', b: 0.9 },
  ];
  const { conflict, warnings, ...rest } = await minimize(2, 1e9, neverAsked, { constraints });
  assert.deepEqual([rest, conflict], [EMPTY, { ball: false, lattice: false, bounds: [], constraints: [0, 1] }]);
  assert.match(String(warnings), /constraints\[0\] and constraints\[1\]/);
  const byValue = await minimizeValue(2, 1e9, neverAsked, { constraints });
  assert.deepEqual(byValue, { ...EMPTY, conflict, warnings, value: null, evaluations: 0 });
});

test('a knapsack at its Frobenius number is empty, and one above has a point', async () => {
  const a = [12223, 12224, 36674, 61119, 85569];
  const domain = (b) => ({ bounds: a.map(() => [0, Infinity]), constraints: [{ a, op: '=', b }] });
  assert.equal((await minimize(5, 1e4, neverAsked, domain(89643481))).status, 'empty');
  const { status, point } = await minimize(5, 1e4, rightmost, domain(89643482));
  assert.equal(status, 'optimal');
  assert.ok(point.every((count) => count >= 0));
  assert.equal(
    point.reduce((sum, count, i) => sum + count * a[i], 0),
    89643482,
  );
});

test('a decimal means what it spells', async () => {
  for (const [a, b] of [
    [0.1, 0.3],
    [1e-7, 3e-7],
    [1e23, 3e23],
    [1e-300, 3e-300],
    [10n ** 40n, 3n * 10n ** 40n],
  ]) {
    assertOptimal(await minimize(1, 100, rightmost, { constraints: [{ a: [a], op: '<=', b }] }), [3]);
  }
});

test('only points that meet the constraints are asked about', async () => {
  const oracle = watched(by(bowl([0, 0])));
  await minimize(2, 1000, oracle, { constraints: [{ a: [2, 3], op: '=', b: 101 }] });
  assert.ok(oracle.points.length > 0 && oracle.points.every(([x, y]) => 2 * x + 3 * y === 101));
});

test('lattice keeps to center plus its combinations', async () => {
  const oracle = watched(by(([x, y]) => (x - 22) ** 2 + (y - 22) ** 2));
  const lattice = [
    [5, 0],
    [0, 7],
  ];
  assertOptimal(await minimize(2, 1000, oracle, { center: [1, 2], lattice }), [21, 23]);
  assert.ok(oracle.points.every(([x, y]) => (x - 1) % 5 === 0 && (y - 2) % 7 === 0));
});

test('a good start saves questions, and a bad one does no harm', async () => {
  const target = [123_456, -654_321];
  const from = (start) => minimize(2, 1e9, by(bowl(target)), { start });
  const [cold, warm] = [await from(null), await from(target)];
  assert.ok(warm.comparisons < cold.comparisons / 2, `${warm.comparisons} against ${cold.comparisons}`);
  assert.deepEqual(await from([123_456.2, -654_320.9]), warm);
  for (const start of [target, [-7e8, 7e8], [1e300, 0]]) assertOptimal(await from(start), target);
});

test('the paper method finds the same point with more questions', async () => {
  const oracle = by(bowl([3, -4]));
  const [adaptive, paper] = [await minimize(2, 20, oracle), await minimize(2, 20, oracle, { method: 'paper' })];
  assertOptimal(paper, [3, -4]);
  assert.ok(paper.comparisons > adaptive.comparisons);
});

test('the arguments are copied at the call, and may be typed arrays', async () => {
  const options = { center: new Int32Array([5]) };
  const pending = minimize(1, 1, rightmost, options);
  options.center[0] = 50;
  assertOptimal(await pending, [6]);
});
