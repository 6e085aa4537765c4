// What becomes of stored answers when the database fails, vanishes or comes from another release.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { createSession, forgetResumeKey, minimize } from 'convic';
import { onWrite, oracle, resume, settled, stored, TARGET, total } from './database.js';
import { assertOptimal, neverAsked, play } from './helpers.js';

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

test('a full quota is the cause, whether the request throws it or the commit fails with it', async (t) => {
  const full = new DOMException('The disk is full.', 'QuotaExceededError');
  const session = await createSession(2, 100, { resume });
  const atCommit = (request) =>
    request.addEventListener('success', () =>
      queueMicrotask(() => {
        request.transaction.abort();
        request.transaction.error = full;
      }),
    );
  for (const fault of [() => assert.fail(full), atCommit]) {
    const mock = onWrite(t, fault);
    const isFull = ({ message, cause }) => cause === full && /QuotaExceededError: The disk is full/.test(message);
    await assert.rejects(session.tell(true), isFull);
    await assert.rejects(minimize(2, 100, oracle, { resume }), isFull);
    mock.restore();
  }
});

const deleteDatabase = () => settled(indexedDB.deleteDatabase('convic'));

for (const [name, remove] of [
  ['the database is deleted', deleteDatabase],
  ['the key is forgotten', () => forgetResumeKey(resume)],
]) {
  test(`when ${name} during a session or a run, the earlier answers are written again`, async () => {
    const session = await play(await createSession(2, 100, { resume }), oracle, 5);
    await remove();
    await play(session, oracle, 1);
    assert.equal(await stored(), 6);

    let [asked, removal] = [0];
    function interrupted(x, y) {
      if (++asked === 4) removal = remove();
      return asked === 9 ? removal.then(() => oracle(x, y)) : oracle(x, y);
    }
    await minimize(2, 100, interrupted, { resume });
    assert.equal(await stored(), total);
  });
}

test("records of a new database are not taken for a session's own, though they have the same IDs", async () => {
  const [telling, undoing] = [await createSession(2, 100, { resume }), await createSession(2, 100, { resume: 'undo' })];
  await play(telling, oracle, 3);
  await play(undoing, oracle, 3);
  await deleteDatabase();
  await play(await createSession(2, 100, { resume: 'other' }), oracle, 8);
  await play(telling, oracle, 1);
  await undoing.undo();
  assert.deepEqual([await stored(), await stored('undo'), await stored('other')], [4, 2, 8]);
});

test('the database can be deleted between runs', async () => {
  await minimize(2, 100, oracle, { resume });
  await deleteDatabase();
  assert.equal((await minimize(2, 100, oracle, { resume })).comparisons, total);
});

test('a database from a later release is an error, and is left alone', async () => {
  (await settled(indexedDB.open('convic', 2))).close();
  await assert.rejects(
    minimize(2, 100, neverAsked, { resume }),
    ({ message, cause }) => /cannot open resume "key".*VersionError/.test(message) && cause instanceof DOMException,
  );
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
