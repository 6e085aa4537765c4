import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { test } from 'node:test';
import { minimize, minimizeValue } from 'convic';
import { assertOptimal, assertStopped, bowl, by, neverAsked, watched } from './helpers.js';
import { endless, questionFree } from './long.js';

const TARGET = [31_415, -2718];
const f = bowl(TARGET);

function assertBestOf(points, best) {
  assert.ok(points.length > 0 && points.every((point) => f(best) <= f(point)));
}

/** Answers a number of questions, and then calls `then` and never answers. */
function stalling(count, then = () => {}) {
  const oracle = watched((x, y) => (oracle.questions.length <= count ? f(x) - f(y) : new Promise(then)));
  return oracle;
}

test('maxComparisons stops with the best point so far', async () => {
  for (const maxComparisons of [0, 1, 20]) {
    const oracle = watched(by(f));
    const result = await minimize(2, 1e6, oracle, { maxComparisons });
    assertStopped(result, 'budget');
    assert.deepEqual([result.comparisons, oracle.questions.length], [maxComparisons, maxComparisons]);
    assert.equal(result.point.length, 2);
  }
  const points = [];
  const result = await minimizeValue(2, 1e6, (x) => (points.push(x), f(x)), { maxComparisons: 5 });
  assert.deepEqual([points.length, result.value], [5, f(result.point)]);
  assertBestOf(points, result.point);
});

test('limits that are just enough, or infinite, stop nothing', async () => {
  const full = await minimize(2, 1e6, by(f));
  for (const options of [
    { maxComparisons: full.comparisons },
    { maxComparisons: Infinity, timeoutMs: Infinity },
    { timeoutMs: 2 ** 40 },
  ]) {
    assert.deepEqual(await minimize(2, 1e6, async (x, y) => f(x) <= f(y), options), full);
  }
});

test('timeoutMs stops a run with a sync oracle', async () => {
  const result = await minimize(...endless, { timeoutMs: 100 });
  assertStopped(result, 'timeout');
  assert.equal(result.point.length, endless[0]);
});

test('a limit stops a run whose oracle never answers', async () => {
  const controller = new AbortController();
  const cases = [
    ['timeout', stalling(30), { timeoutMs: 1000 }],
    ['aborted', stalling(30, () => setTimeout(() => controller.abort())), { signal: controller.signal }],
  ];
  const { point } = await minimize(2, 1e6, (x, y) => f(x) - f(y), { maxComparisons: 30 });
  for (const [reason, oracle, options] of cases) {
    const result = await minimize(2, 1e6, oracle, options);
    assertStopped(result, reason);
    assert.deepEqual([result.point, result.comparisons], [point, 31]);
  }
  assert.deepEqual(getEventListeners(controller.signal, 'abort'), []);
});

test('a signal that is already aborted stops before any question', async () => {
  assertStopped(await minimize(2, 1e6, neverAsked, { signal: AbortSignal.abort() }), 'aborted');
});

test('a timer can abort a long run', async (t) => {
  const [n, rho, oracle] = endless;
  const runs = {
    'with a sync oracle': (signal) => minimize(n, rho, oracle, { signal }),
    'with promises that are ready at once': (signal) => minimize(n, rho, async (x, y) => oracle(x, y), { signal }),
    'with no question': (signal) => minimize(questionFree.n, 1e6, neverAsked, { ...questionFree.options, signal }),
  };
  for (const [name, run] of Object.entries(runs)) {
    await t.test(name, async () => {
      const controller = new AbortController();
      let ticks = 0;
      const timer = setInterval(() => ++ticks === 10 && controller.abort(), 1);
      assertStopped(await run(controller.signal).finally(() => clearInterval(timer)), 'aborted');
    });
  }
});

test('a long run does not hold up a short one', async () => {
  const controller = new AbortController();
  const long = minimize(...endless, { signal: controller.signal });
  assertOptimal(await minimize(2, 1e6, by(f)), TARGET);
  controller.abort();
  assertStopped(await long, 'aborted');
});

test('onProgress follows the best point', async () => {
  const reports = [];
  const oracle = watched(by(f));
  const onProgress = (progress) => reports.push({ ...progress, asked: oracle.questions.length });
  const result = await minimize(2, 1e6, oracle, { onProgress });
  const known = reports.filter(({ best }) => best);
  assert.ok(known.length > 5);
  assert.ok(reports.every(({ comparisons, asked }) => comparisons === asked));
  assert.ok(known.slice(1).every(({ best }, i) => f(best) <= f(known[i].best)));
  assert.deepEqual([known.at(-1).best, known.at(-1).firstHit], [TARGET, result.firstHit]);
  assert.ok(reports.some(({ phase }) => phase === 'prove'));
});

test('onProgress gives the value in minimizeValue', async () => {
  let last;
  await minimizeValue(2, 1e6, (x) => f(x) + 1n, { onProgress: (progress) => (last = progress) });
  assert.deepEqual([last.best, last.value], [TARGET, 1n]);
});

test('onProgress comes in a stretch with no question', async () => {
  const controller = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports === 4 && controller.abort();
  const options = { ...questionFree.options, signal: controller.signal, onProgress };
  assertStopped(await minimize(questionFree.n, 1e6, neverAsked, options), 'aborted');
});

test('onEvent tells the whole story', async () => {
  for (const [strict, compare] of [
    [false, by(f)],
    [true, (x, y) => f(x) - f(y)],
  ]) {
    const events = [];
    const oracle = watched(compare);
    await minimize(2, 1e6, oracle, { onEvent: (event) => events.push(event) });
    const of = (kind) => events.filter(({ type }) => type === kind);
    assert.deepEqual(
      of('answer').map(({ x, y }) => `${x} | ${y}`),
      oracle.questions,
    );
    for (const answer of of('answer')) {
      const gap = f(answer.x) - f(answer.y);
      assert.equal(answer.better, strict && gap === 0n ? 'tie' : gap <= 0n ? 'x' : 'y');
      assert.equal(answer.strict, strict);
    }
    assert.ok(of('cone').length > 0);
    assert.ok(of('cone').every(({ apex, from }) => from.every((point) => f(point) <= f(apex))));
    assert.deepEqual(of('best').at(-1).point, TARGET);
    assert.ok(of('phase').some(({ phase }) => phase === 'prove'));
  }
});

test('onEvent gives each value, and a listener may start other runs', async () => {
  const [values, others] = [[], []];
  const { evaluations } = await minimizeValue(2, 100, f, {
    onEvent(event) {
      if (event.type === 'value') values.push(event);
      if (event.type === 'best') others.push(minimize(1, 100, by(bowl([7]))));
    },
  });
  assert.equal(values.length, evaluations);
  assert.ok(values.every(({ x, value }) => value === f(x)));
  for (const other of await Promise.all(others)) assertOptimal(other, [7]);
});
