import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'fake-indexeddb/auto';
import { minimize, minimizeValue, verify } from 'convic';
import { assertNoRepeats, assertOptimal, assertStopped, bowl, by, delays, neverAsked, watched } from './helpers.js';

const TARGET = [17, -29, 5];
const f = bowl(TARGET);
const oracle = by(f);

test('results and certificates are right for any order of the answers', async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const [calls, concurrency, seen] = [delays(seed), [2, 5, 64][seed % 3], watched(oracle)];
    const [solve, g] = seed % 2 ? [minimize, seen] : [minimizeValue, (x) => (seen.questions.push(`${x}`), f(x))];
    const result = await calls.run(solve(3, 100, calls.slow(g), { concurrency, certificate: true }));
    assertOptimal(result, TARGET);
    assertNoRepeats(seen.questions);
    assert.equal(result.comparisons, calls.started);
    assert.ok(calls.most > 1 && calls.most <= concurrency, `${calls.most} at once`);
    assert.ok(calls.held.every(({ signal }) => signal.aborted));
    assert.equal((await verify(result.certificate, oracle)).valid, true);
  }
});

test('a function gets a last argument only with the option, and 1 asks what no option asks', async () => {
  const run = async (options) => {
    const calls = [];
    await minimize(3, 100, (...args) => (calls.push(args), oracle(...args)), options);
    return calls;
  };
  const [without, withOne] = [await run(), await run({ concurrency: 1 })];
  assert.deepEqual(
    withOne.map((args) => args.slice(0, 2)),
    without,
  );
  assert.ok(withOne.every(([, , { signal }]) => signal.aborted === false));
  await minimizeValue(1, 9, (...args) => (assert.equal(args.length, 1), 0));
});

test('one slow call does not hold up the others', async () => {
  const { certificate } = await minimize(3, 100, oracle, { certificate: true });
  const { comparisons } = await verify(certificate, oracle);
  let [started, release] = [0];
  const allStarted = new Promise((resolve) => (release = resolve));
  async function firstIsLast(x, y) {
    if (++started === comparisons) release();
    if (started === 1) await allStarted;
    return oracle(x, y);
  }
  assert.equal((await verify(certificate, firstIsLast, { concurrency: 2 })).valid, true);
});

test('maxComparisons bounds the calls that are started', async () => {
  for (const maxComparisons of [0, 1, 7, 30]) {
    const calls = delays(maxComparisons);
    const result = await calls.run(minimizeValue(3, 100, calls.slow(f), { concurrency: 8, maxComparisons }));
    assertStopped(result, 'budget');
    assert.deepEqual([result.comparisons, calls.started], [maxComparisons, maxComparisons]);
  }
});

const mine = new Error('mine');
const ENDINGS = {
  'a rejection': [() => Promise.reject(mine), (error) => error === mine],
  'a bad value': [() => NaN, /is NaN/],
  'a stop': [(controller) => (controller.abort(), Promise.reject(mine))],
};

for (const [name, [end, error]] of Object.entries(ENDINGS)) {
  test(`after ${name}, no call starts, the others are aborted, and no answer that came is lost`, async () => {
    const [calls, controller, answered] = [delays(3), new AbortController(), []];
    let startedByThen;
    function g(x) {
      if (startedByThen) throw new Error('too late, and handled');
      if (answered.length < 20 || calls.held.length === 0) return (answered.push(`${x}`), f(x));
      startedByThen = calls.started;
      return end(controller);
    }
    const slow = calls.slow(g);
    const options = { concurrency: 8, resume: name, signal: controller.signal };
    const run = calls.run(minimizeValue(3, 100, slow, options));
    if (error) await assert.rejects(run, error);
    else assertStopped(await run, 'aborted');
    await Promise.all(calls.held.map(({ signal, release }) => (assert.ok(signal.aborted), release())));
    assert.equal(calls.started, startedByThen);

    assertOptimal(await minimizeValue(3, 100, (x) => (answered.push(`${x}`), f(x)), { resume: name }), TARGET);
    assertNoRepeats(answered);
  });
}

test('a call that fails at once is the last to start', async () => {
  const { certificate } = await minimize(3, 100, oracle, { certificate: true });
  for (const fail of [() => assert.fail(mine), async () => assert.fail(mine)]) {
    let started = 0;
    const third = () => (++started === 3 ? fail() : new Promise(() => {}));
    await assert.rejects(verify(certificate, third, { concurrency: 8 }), (error) => error === mine);
    assert.equal(started, 3);
  }
});

test('a timeout ends a run whose calls never answer', async () => {
  const calls = delays(1);
  const result = await minimizeValue(3, 100, calls.slow(f), { concurrency: 4, timeoutMs: 200 });
  assertStopped(result, 'timeout');
  assert.equal(result.comparisons, calls.held.filter(({ signal }) => signal.aborted).length);
});

test('verify asks several at once, of any style of oracle, and finds a denial', async () => {
  const flat = ([x, y, z]) => Math.max(Math.abs(x - 3), Math.abs(y), Math.abs(z + 2));
  const { certificate } = await minimize(3, 50, by(flat), { certificate: true });
  const styles = [by(flat), (x, y) => flat(x) < flat(y), (x, y) => flat(x) - flat(y), oracle];
  for (const [seed, style] of styles.entries()) {
    const [calls, seen] = [delays(seed), watched(style)];
    const verdict = await calls.run(verify(certificate, calls.slow(seen), { concurrency: 6 }));
    const alone = await verify(certificate, style);
    assert.deepEqual(verdict, { ...alone, comparisons: calls.started });
    assert.equal(verdict.valid, style !== oracle);
    assert.ok(calls.most > 1 && calls.most <= 6 && (!verdict.valid || calls.started <= 2 * alone.comparisons));
    assertNoRepeats(seen.questions);
  }
});

test('a bad concurrency is an error that states the limit', async () => {
  for (const concurrency of [0, -1, 1.5, 1025, Infinity, NaN]) {
    const error = { name: 'RangeError', message: /concurrency must be a whole number from 1 to 1024/ };
    await assert.rejects(minimize(1, 9, neverAsked, { concurrency }), error);
    await assert.rejects(verify('{}', neverAsked, { concurrency }), error);
  }
  await assert.rejects(minimize(1, 9, neverAsked, { concurrency: '8' }), { name: 'TypeError' });
  assertOptimal(await minimize(3, 100, oracle, { concurrency: 1024 }), TARGET);
});
