// Sessions that hand out several questions at once.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'fake-indexeddb/auto';
import { createSession, minimize } from 'convic';
import { assertNoRepeats, assertOptimal, assertStopped, bowl, by, delays, random, watched } from './helpers.js';

const TARGET = [17, -29, 5];
const oracle = by(bowl(TARGET));
const count = (session) => session.answers.comparisons.length;

/** Answers questions until a session has at least two out. */
async function withSeveralOut(options) {
  const session = await createSession(3, 100, { concurrency: 4, ...options });
  for (;;) {
    while (await session.poll());
    if (session.pending.length > 1 && count(session) > 0) return session;
    const [{ id, x, y }] = session.pending;
    await session.reply(id, oracle(x, y));
  }
}

test('judges take questions and answer in any order, and replies may overlap', async () => {
  for (let seed = 1; seed <= 2; seed++) {
    const [calls, seen, resume] = [delays(seed), watched(oracle), `panel ${seed}`];
    const { take, reply } = await createSession(3, 100, { concurrency: 4, resume });
    const ask = calls.slow(seen);
    async function judge() {
      for (let q; (q = await take());) await reply(q.id, ask(q.x, q.y, {}));
    }
    await calls.run(Promise.all(Array.from({ length: 6 }, judge)));
    assert.ok(calls.most > 1 && calls.most <= 4);
    assertNoRepeats(seen.questions);
    const again = watched(oracle);
    assertOptimal(await minimize(3, 100, again, { resume }), TARGET);
    assertNoRepeats([...seen.questions, ...again.questions]);
  }
});

test('a question counts once, and one that is given back is handed out again', async () => {
  const session = await withSeveralOut();
  const [first, second] = session.pending;
  const before = count(session);
  const answer = oracle(first.x, first.y);
  await assert.rejects(session.reply(first.id, 'left'), /is "left"/);
  await assert.rejects(session.reply(1e6, true), /id must be that of a question/);
  await assert.rejects(session.giveBack(first), /id must be a number/);
  await assert.rejects(session.tell(true), /no question is open/);

  assert.equal(await session.giveBack(second.id), true);
  const again = await session.take();
  assert.deepEqual([again.x, again.y], [second.x, second.y]);
  assert.deepEqual([await session.reply(second.id, true), await session.giveBack(second.id)], [false, false]);
  assert.deepEqual(await Promise.all([session.reply(first.id, answer), session.reply(first.id, answer)]), [
    true,
    false,
  ]);
  assert.equal(count(session), before + 1);
});

test('any mix of moves ends at the minimum, and other sessions change nothing', async () => {
  async function run(seed, between) {
    const [session, next, trace] = [await createSession(2, 50, { concurrency: 3 }), random(seed), []];
    const judge = by(bowl([17, -29]));
    for (let moves = 0; !session.result; moves++) {
      const [draw, open, out] = [next(), session.ask(), session.pending];
      const q = out[Math.floor(next() * out.length)];
      if (draw < 0.06) await session.undo();
      else if (draw < 0.15 && q) await session.giveBack(q.id);
      else if (draw < 0.25 && open) await session.tell(judge(open.x, open.y));
      else if ((draw < 0.6 && open) || !q) assert.ok(await session.poll());
      else assert.ok(await session.reply(q.id, judge(q.x, q.y)));
      if (moves % 30 === 29) await between();
      trace.push([session.ask(), session.pending, session.best]);
    }
    assertOptimal(session.result, [17, -29]);
    assertNoRepeats(session.answers.comparisons.map(String));
    return trace;
  }
  const crowd = () => Promise.all(Array.from({ length: 70 }, () => createSession(1, 0)));
  for (let seed = 1; seed <= 2; seed++) assert.deepEqual(await run(seed, crowd), await run(seed, () => {}));
});

test('a reply that cannot be stored leaves its question pending', async (t) => {
  const session = await withSeveralOut({ resume: 'full' });
  const { pending, answers } = session;
  const [{ id, x, y }] = pending;
  const full = t.mock.method(IDBObjectStore.prototype, 'put', () => assert.fail('the disk is full'));
  await assert.rejects(session.reply(id, oracle(x, y)), /the disk is full/);
  assert.deepEqual([session.pending, session.answers], [pending, answers]);
  full.mock.restore();
  assert.equal(await session.reply(id, oracle(x, y)), true);
  assert.equal(count(await createSession(3, 100, { resume: 'full' })), count(session));
});

test('a take that waits ends with its own signal, or with the session', async () => {
  const [whole, one] = [new AbortController(), new AbortController()];
  const session = await withSeveralOut({ signal: whole.signal });
  const [{ id }] = session.pending;
  const [patient, impatient] = [session.take(), session.take({ signal: one.signal })];
  await session.poll();
  one.abort('enough');
  await assert.rejects(impatient, (reason) => reason === 'enough');
  whole.abort();
  assert.equal(await patient, null);
  assertStopped(session.result, 'aborted');
  assert.deepEqual([session.pending, await session.reply(id, true)], [[], false]);
});
