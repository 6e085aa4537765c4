// Resuming against fake-indexeddb, in which faults can be staged. browser.test.js does it in Chromium.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { before, beforeEach, test } from 'node:test';
import { createSession, forgetResumeKey, init, listResumeKeys, minimize, minimizeValue } from 'convic';
import { assertNoRepeats, assertOptimal, bowl, by, neverAsked, play, sleep, watched } from './helpers.js';

const TARGET = [17, -29];
const f = bowl(TARGET);
const oracle = by(f);
const resume = 'key';
let total;

// The polyfill comes after the wasm has started, and after a call has found IndexedDB absent.
before(async () => {
  await init();
  await assert.rejects(listResumeKeys(), /needs IndexedDB/);
  await import('fake-indexeddb/auto');
  total = (await minimize(2, 100, oracle)).comparisons;
});

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
});

/** How many answers a new run finds under the key. */
async function stored() {
  let count = 0;
  await minimize(2, 100, neverAsked, {
    resume,
    maxComparisons: 0,
    onEvent: ({ type }) => (count += type === 'answer'),
  });
  return count;
}

/** Calls `sabotage` with each request that stores answers, until the test ends or the mock is restored. */
function onWrite(t, sabotage) {
  const { put } = IDBObjectStore.prototype;
  return t.mock.method(IDBObjectStore.prototype, 'put', function (...args) {
    const request = put.apply(this, args);
    if (this.name === 'answers') sabotage(request);
    return request;
  }).mock;
}

const settled = (request) =>
  new Promise((resolve, reject) =>
    Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }),
  );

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

test('fast answers are stored while a later question waits', async (t) => {
  const controller = new AbortController();
  const stalling = watched((x, y) => (stalling.questions.length <= 12 ? oracle(x, y) : new Promise(() => {})));
  const run = minimize(2, 100, stalling, { resume, signal: controller.signal });
  t.after(() => (controller.abort(), run));
  while ((await stored()) < 12) await sleep(5);
  assert.equal(stalling.questions.length, 13);
});

const FAULTS = {
  'is refused': (request) => {
    request.transaction.abort();
    throw new DOMException('The disk is full.', 'QuotaExceededError');
  },
  'is aborted at once': (request) => request.transaction.abort(),
  'is aborted after its request succeeded': (request) =>
    request.addEventListener('success', () => queueMicrotask(() => request.transaction.abort())),
};

for (const [name, fault] of Object.entries(FAULTS)) {
  test(`a write that ${name} is reported, and earlier answers stay whole`, async (t) => {
    const session = await play(await createSession(2, 100, { resume }), oracle, 6);
    const pair = session.ask();
    const mock = onWrite(t, fault);
    const message = /cannot store answers under resume "key"/;
    await assert.rejects(minimize(2, 100, oracle, { resume }), message);
    await assert.rejects(play(session, oracle, 1), message);
    await assert.rejects(session.undo(), message);
    assert.deepEqual(session.ask(), pair);
    mock.restore();
    assert.equal(await stored(), 6);
    assertOptimal((await play(session, oracle)).result, TARGET);
    assert.equal(await stored(), total);
  });
}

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

test('the database can be deleted between runs', async () => {
  await minimize(2, 100, oracle, { resume });
  await settled(indexedDB.deleteDatabase('convic'));
  assert.equal((await minimize(2, 100, oracle, { resume })).comparisons, total);
});

test('a database from a later release is an error, and is left alone', async () => {
  (await settled(indexedDB.open('convic', 2))).close();
  await assert.rejects(minimize(2, 100, neverAsked, { resume }), /cannot open resume "key".*VersionError/);
  assert.deepEqual(await indexedDB.databases(), [{ name: 'convic', version: 2 }]);
});

test('version 1 of the database is still read, and damage to it is reported', async () => {
  const fixture = JSON.parse(await readFile(new URL('database-v1.json', import.meta.url), 'utf8'));
  const opening = indexedDB.open('convic', 1);
  opening.onupgradeneeded = () => {
    const problems = opening.result.createObjectStore('problems');
    const answers = opening.result.createObjectStore('answers', { autoIncrement: true });
    answers.createIndex('key', 'key');
    for (const [key, record] of Object.entries(fixture.problems)) problems.put(record, key);
    for (const entry of fixture.answers) answers.put(entry);
  };
  const db = await settled(opening);
  assertOptimal(await minimize(1, 1, neverAsked, { resume }), [1]);

  await settled(db.transaction('answers', 'readwrite').objectStore('answers').put({ key: resume, record: '{"vers' }));
  await assert.rejects(minimize(1, 1, neverAsked, { resume }), /resume "key" .*damaged/);
  assert.equal(await forgetResumeKey(resume), true);
});
