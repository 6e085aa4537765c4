import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimize, minimizeValue } from 'convic';
import { assertNoRepeats, assertOptimal, bowl, by, sleep, watched } from './helpers.js';

const TARGET = [31_415, -2718];
const f = bowl(TARGET);

test('every style of oracle finds the same point', async (t) => {
  const styles = {
    '<=': by(f),
    '<': (x, y) => f(x) < f(y),
    'bigint difference': (x, y) => f(x) - f(y),
    'number difference': (x, y) => Number(f(x) - f(y)),
    'infinite difference': (x, y) => Number(f(x) - f(y)) * Infinity || -0,
    promise: async (x, y) => f(x) <= f(y),
    thenable: (x, y) => ({ then: (resolve) => resolve(f(x) - f(y)) }),
    'sometimes a promise': (x, y) => (x[0] % 2 ? Promise.resolve(f(x) <= f(y)) : f(x) <= f(y)),
  };
  for (const [name, style] of Object.entries(styles)) {
    await t.test(name, async () => {
      const oracle = watched(style);
      const result = await minimize(2, 1e6, oracle);
      assertOptimal(result, TARGET);
      assert.equal(result.comparisons, oracle.questions.length);
      assertNoRepeats(oracle.questions);
    });
  }
});

test('a plain result has only the keys that apply', async () => {
  const result = await minimize(2, 1e6, by(f));
  assert.deepEqual(Object.keys(result), ['status', 'point', 'comparisons', 'firstHit']);
});

test('firstHit is the budget that first gives the minimum', async () => {
  const { firstHit, comparisons } = await minimize(2, 1e6, by(f));
  assert.ok(firstHit <= comparisons);
  assert.deepEqual((await minimize(2, 1e6, by(f), { maxComparisons: firstHit })).point, TARGET);
  assert.notDeepEqual((await minimize(2, 1e6, by(f), { maxComparisons: firstHit - 1 })).point, TARGET);
});

test('an oracle may keep or change its arguments', async () => {
  const [plain, meddler] = [watched(by(f)), watched(by(f))];
  const given = [];
  await minimize(2, 1e6, plain);
  const result = await minimize(2, 1e6, (x, y) => {
    const answer = meddler(x, y);
    given.push(x.fill(NaN), y);
    y.length = 0;
    return answer;
  });
  assertOptimal(result, TARGET);
  assert.deepEqual(meddler.questions, plain.questions);
  assert.equal(new Set(given).size, given.length);
});

test('an oracle may call minimize itself', async () => {
  // The least of (x − 9)² + (y − x)² + y² over y, for each x.
  const g = (x, y) => (x - 9) ** 2 + (y - x) ** 2 + y ** 2;
  const inner = async ([x]) => g(x, (await minimize(1, 100, (a, b) => g(x, a[0]) - g(x, b[0]))).point[0]);
  assertOptimal(await minimize(1, 100, async (a, b) => (await inner(a)) - (await inner(b))), [6]);
});

test('runs go on at once, and one that throws harms no other', async () => {
  const mine = { not: 'even an Error' };
  const runs = Array.from({ length: 12 }, (_, i) => {
    const compare = by(bowl([i, -i, 100 * i]));
    let calls = 0;
    return minimize(3, 1e4, (x, y) => {
      if (i === 4 && ++calls === 20) throw mine;
      if (i === 5 && ++calls === 20) return Promise.reject(mine);
      return i % 2 ? sleep(0).then(() => compare(x, y)) : compare(x, y);
    });
  });
  for (const [i, outcome] of (await Promise.allSettled(runs)).entries()) {
    if (i === 4 || i === 5) assert.equal(outcome.reason, mine);
    else assertOptimal(outcome.value, [i, -i || 0, 100 * i]);
  }
});

test('a bigint radius gives bigint coordinates, small or huge', async () => {
  assertOptimal(await minimize(2, 50n, by(bowl([3, -4]))), [3n, -4n]);
  for (const bits of [53n, 62n, 64n, 255n]) {
    const target = [2n ** bits - 1n, -(2n ** bits)];
    assertOptimal(await minimize(2, 2n ** (bits + 1n), by(bowl(target))), target);
  }
});

test('the largest safe radius gives numbers', async () => {
  const edge = Number.MAX_SAFE_INTEGER;
  assertOptimal(await minimize(1, edge, (x, y) => x[0] <= y[0]), [-edge]);
});

test('minimizeValue evaluates each point once, and returns the value as it was given', async (t) => {
  const kinds = {
    number: (x) => Number(f(x)) + 0.5,
    bigint: (x) => f(x) - 7n,
    'huge bigint': (x) => f(x) - 3n ** 500n,
    array: (x) => [0, f(x) + 2n ** 64n, -1.5],
    'array of one': (x) => [f(x)],
    promise: async (x) => f(x),
  };
  for (const [name, g] of Object.entries(kinds)) {
    await t.test(name, async () => {
      const points = [];
      const result = await minimizeValue(2, 1e6, (x) => (points.push(String(x)), g(x)));
      assertOptimal(result, TARGET);
      assert.deepEqual(result.value, await g(TARGET));
      assert.deepEqual([result.evaluations, result.comparisons], [points.length, points.length]);
      assertNoRepeats(points);
    });
  }
});

test('the parts of a value are compared in order', async () => {
  const result = await minimizeValue(2, 100, ([x, y]) => [Math.abs(x + y - 10), (x - 20) ** 2]);
  assertOptimal(result, [20, -10]);
});

test('an objective may return the same array each time', async () => {
  const shared = new Float64Array(1);
  assertOptimal(await minimizeValue(1, 100, ([x]) => shared.fill((x - 9) ** 2)), [9]);
});
