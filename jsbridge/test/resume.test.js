// Resuming in Node. database.test.js stages faults, and browser.test.js uses the real IndexedDB.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSession, forgetResumeKey, listResumeKeys, minimize, minimizeValue } from 'convic';
import { f, onWrite, oracle, resume, stored, TARGET, total } from './database.js';
import { assertNoRepeats, assertOptimal, bowl, by, neverAsked, play, random, sleep, watched } from './helpers.js';

test('a later call asks nothing again, however the first ended', async () => {
  const seen = watched(oracle);
  await minimize(2, 100, seen, { resume, maxComparisons: 7 });
  const failing = (x, y) => (seen.questions.length === 15 ? assert.fail('power cut') : seen(x, y));
  await assert.rejects(minimize(2, 100, failing, { resume }), /power cut/);
  const result = await minimize(2, 100, seen, { resume });
  assertOptimal(result, TARGET);
  assert.equal(result.comparisons, total - 15);
  assertNoRepeats(seen.questions);
  assertOptimal(await minimize(2, 100, neverAsked, { resume }), TARGET);
});

test('minimizeValue resumes with its values', async () => {
  const g = (x) => [0.1, f(x) + 2n ** 70n];
  await minimizeValue(2, 100, g, { resume });
  const result = await minimizeValue(2, 100, neverAsked, { resume });
  assert.deepEqual([result.point, result.value], [TARGET, g(TARGET)]);
});

test('an answer from a slow oracle is stored before the next question', async (t) => {
  let [asked, written] = [0, 0];
  onWrite(t, ({ transaction }) => transaction.addEventListener('complete', () => written++));
  const slow = async (x, y) => {
    assert.equal(written, asked++);
    await sleep(8);
    return oracle(x, y);
  };
  await minimize(2, 100, slow, { resume, maxComparisons: 10 });
  assert.equal(await stored(), 10);
});

test('fast answers are batched', async (t) => {
  let writes = 0;
  onWrite(t, () => writes++);
  const { comparisons } = await minimize(4, 1e6, by(bowl([1, 2, 3, 4e5])), { resume });
  assert.ok(writes > 0 && writes < comparisons / 5, `${writes} writes for ${comparisons} answers`);
});

test('a key that holds another problem is an error, and keeps its answers', async () => {
  await minimize(2, 100, oracle, { resume, maxComparisons: 5 });
  const refusal = { name: 'RangeError', message: /resume "key" holds another problem.*forgetResumeKey/ };
  await assert.rejects(minimize(2, 101, neverAsked, { resume }), refusal);
  await assert.rejects(minimizeValue(2, 100, neverAsked, { resume }), refusal);
  assert.equal(await stored(), 5);
});

test('of two problems that race for a key, one gets it', async () => {
  const outcomes = await Promise.allSettled([100, 101].map((rho) => minimize(2, rho, oracle, { resume })));
  assert.deepEqual(
    outcomes.map(({ status }) => status),
    ['fulfilled', 'rejected'],
  );
  assert.equal(await stored(), total);
});

test('a run cannot write to a key that has passed to another problem', async () => {
  const session = await createSession(2, 101, { resume });
  await forgetResumeKey(resume);
  await minimize(2, 100, oracle, { resume });
  await assert.rejects(session.tell(true), /another problem/);
  assert.equal(await stored(), total);
});

test('undo reaches the store', async () => {
  await play(await createSession(2, 100, { resume }), oracle, 4);
  const session = await play(await createSession(2, 100, { resume }), oracle, 1);
  await session.undo();
  await session.undo();
  assert.deepEqual((await createSession(2, 100, { resume })).answers, session.answers);
  assert.equal(await stored(), 3);
});

test('the answers option is added to what the key holds', async () => {
  const { answers } = await play(await createSession(2, 100), oracle, 9);
  await minimize(2, 100, oracle, { resume, maxComparisons: 4 });
  await createSession(2, 100, { resume, answers });
  assert.equal(await stored(), 9);
});

test('keys can be listed and forgotten', async () => {
  const keys = ['<b>ключ</b> 🔑', '__proto__', resume];
  for (const key of keys) await minimize(2, 100, oracle, { resume: key });
  await assert.rejects(minimize(0, 100, oracle, { resume: 'never used' }));
  assert.deepEqual(await listResumeKeys(), keys);
  assert.deepEqual([await forgetResumeKey(resume), await forgetResumeKey(resume)], [true, false]);
  assert.deepEqual(await listResumeKeys(), keys.slice(0, 2));
  assert.equal(await stored(), 0);
  assertOptimal(await minimize(2, 100, neverAsked, { resume: keys[0] }), TARGET);
});

test('fast answers are stored with no timer, which a hidden tab would hold back', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout', 'setInterval'] });
  const controller = new AbortController();
  const stalling = watched((x, y) => (stalling.questions.length <= 12 ? oracle(x, y) : new Promise(() => {})));
  const run = minimize(2, 100, stalling, { resume, signal: controller.signal });
  for (let looks = 0; looks < 1000 && (await stored()) < 12; looks++);
  assert.equal(await stored(), 12);
  controller.abort();
  await run;
});

test("a person's answer is stored with strict durability", async (t) => {
  const { mock } = t.mock.method(IDBDatabase.prototype, 'transaction');
  const durabilities = [];
  onWrite(t, () => durabilities.push(mock.calls.at(-1).arguments[2]?.durability));
  await (await play(await createSession(2, 100, { resume }), oracle, 1)).undo();
  await minimize(2, 100, (x, y) => sleep(120).then(() => oracle(x, y)), { resume, maxComparisons: 1 });
  assert.deepEqual(durabilities, ['strict', 'strict', 'strict']);
});

test('answers that arrive during a write are all stored, and none is asked again at any concurrency', async () => {
  const next = random(1);
  const answered = [];
  async function late(x, y, { signal }) {
    await sleep(next() < 0.5 ? 0 : 6 * next());
    if (!signal.aborted) answered.push(`${x} | ${y}`);
    return oracle(x, y);
  }
  for (const concurrency of [8, 1, 3]) await minimize(2, 100, late, { resume, concurrency, maxComparisons: 9 });
  assertOptimal(await minimize(2, 100, late, { resume, concurrency: 5 }), TARGET);
  assertNoRepeats(answered);
});

test('overlapping replies to a session are all stored', async () => {
  const session = await createSession(2, 100, { resume, noise: true, concurrency: 4 });
  for (let round = 0; round < 3; round++) {
    const questions = [await session.take(), await session.take(), await session.take()];
    await Promise.all(questions.reverse().map(({ id, x, y }) => session.reply(id, oracle(x, y))));
  }
  const again = await createSession(2, 100, { resume, noise: true });
  assert.equal(again.answers.comparisons.length, 9);
  assert.deepEqual(again.answers, session.answers);
});

for (const options of [{ noise: true }, { errorRate: 0.3 }]) {
  test(`with ${Object.keys(options)}, each repeat of a pair is stored once, though records overlap`, async () => {
    const next = random(2);
    // With three points, pairs must come up again.
    const erring = watched(([x], [y]) => (next() < 0.3 ? y - x : x - y));
    const open = (more) => createSession(1, 1, { ...options, confidence: 0.999, resume, ...more });
    await play(await open(), erring, 3);
    const session = await play(await open(), erring, 3);
    const { answers } = session;
    assert.equal(answers.comparisons.length, 6);
    assert.ok(new Set(erring.questions).size < 6);
    assert.deepEqual((await open()).answers, answers);
    assert.deepEqual((await open({ answers })).answers, answers);

    // The records that the session knows are now gone, so it writes all its answers beside those that replaced them.
    await play(session, erring, 1);
    assert.deepEqual((await open()).answers, session.answers);
    assert.equal(session.answers.comparisons.length, 7);
  });
}
