import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createSession, minimize, verify } from 'convic';
import { assertNoRepeats, assertOptimal, assertStopped, bowl, by, play, sleep, watched } from './helpers.js';

const TARGET = [17, -29];
const oracle = by(bowl(TARGET));

test('a session asks what minimize asks, and ends with the same result', async () => {
  const [direct, told] = [watched(oracle), watched(oracle)];
  const result = await minimize(2, 100, direct, { certificate: true });
  const session = await createSession(2, 100, { certificate: true });
  await play(session, told, 10);
  assert.equal(session.result, null);
  assert.deepEqual(session.best, (await minimize(2, 100, oracle, { maxComparisons: 10 })).point);
  await play(session, told);
  assert.deepEqual([session.ask(), session.best, session.result], [null, TARGET, result]);
  assert.deepEqual(told.questions, direct.questions);
  assert.ok((await verify(session.result.certificate, oracle)).valid);
  await assert.rejects(session.tell(true), /has ended/);
});

test('ask gives the same pair, in fresh arrays, until it is answered', async () => {
  const { ask, tell } = await createSession(2, 100n);
  const pair = ask();
  assert.equal(typeof pair.x[0], 'bigint');
  ask().x.fill(9n);
  await assert.rejects(tell('left'), { name: 'TypeError', message: /is "left"/ });
  assert.deepEqual(ask(), pair);
  await tell(Promise.resolve(-1n));
  assert.notDeepEqual(ask(), pair);
});

test('a second answer before the first is done is refused', async () => {
  const session = await createSession(2, 100);
  const [first, second] = await Promise.allSettled([session.tell(true), session.tell(true)]);
  assert.deepEqual([first.status, second.status], ['fulfilled', 'rejected']);
  assert.deepEqual([await session.undo(), await session.undo()], [true, false]);
});

test('undo walks back through every state, even from the end', async () => {
  const session = await createSession(2, 100);
  const state = () => ({ pair: session.ask(), best: session.best, result: session.result, answers: session.answers });
  const states = [];
  while (session.ask()) {
    states.push(state());
    await play(session, oracle, 1);
  }
  const { result } = session;
  for (const earlier of states.reverse()) {
    assert.equal(await session.undo(), true);
    assert.deepEqual(state(), earlier);
  }
  assert.equal(await session.undo(), false);
  assert.deepEqual((await play(session, oracle)).result, result);
});

test('a wrong answer that is taken back leaves no trace', async () => {
  const session = await play(await createSession(2, 100), oracle, 5);
  await play(session, (x, y) => !oracle(x, y), 1);
  await session.undo();
  assert.deepEqual((await play(session, oracle)).result, await minimize(2, 100, oracle));
});

test('answers can be saved in any form and given back, and none is asked again', async () => {
  const before = watched(oracle);
  const text = JSON.stringify((await play(await createSession(2, 100), before, 15)).answers);
  const total = (await minimize(2, 100, oracle)).comparisons;
  for (const answers of [JSON.parse(text), text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const after = watched(oracle);
    const result = await minimize(2, 100, after, { answers });
    assertOptimal(result, TARGET);
    assert.equal(result.comparisons, total - 15);
    assertNoRepeats([...before.questions, ...after.questions]);
  }
  const session = await createSession(2, 100, { answers: text });
  await session.undo();
  assert.equal(`${session.ask().x} | ${session.ask().y}`, before.questions.at(-1));
});

test('answers that are damaged, or of another problem, are an error', async () => {
  const { answers } = await play(await createSession(2, 100), oracle, 5);
  const cyclic = { ...answers };
  cyclic.problem = cyclic;
  for (const bad of [JSON.stringify(answers).slice(0, -9), { ...answers, version: 99 }, '['.repeat(1e6), cyclic, 7]) {
    await assert.rejects(createSession(2, 100, { answers: bad }), /convic: answers/);
  }
  await assert.rejects(createSession(2, 101, { answers }), { name: 'RangeError', message: /answers.*problem/ });
});

test('a session keeps to its limits', async () => {
  assertStopped((await play(await createSession(2, 100, { maxComparisons: 3 }), oracle)).result, 'budget');

  const controller = new AbortController();
  const aborted = await play(await createSession(2, 100, { signal: controller.signal }), oracle, 3);
  controller.abort();
  assert.equal(aborted.ask(), null);
  assertStopped(aborted.result, 'aborted');

  const timed = await createSession(2, 100, { timeoutMs: 20 });
  await sleep(30);
  assertStopped(timed.result, 'timeout');
});

test('an empty domain ends a session at once', async () => {
  const session = await createSession(1, 5, { bounds: [[0.2, 0.8]] });
  assert.deepEqual([session.ask(), session.best, session.result.status], [null, null, 'empty']);
});

test("a listener's exception rejects tell, and the session goes on", async () => {
  const mine = new Error('mine');
  let armed = false;
  const session = await createSession(2, 100, { onEvent: () => armed && assert.fail(mine) });
  armed = true;
  await assert.rejects(play(session, oracle, 1), (error) => error === mine);
  armed = false;
  assert.deepEqual((await play(session, oracle)).result, await minimize(2, 100, oracle));
});

test('a session is none the worse for hundreds of others', async () => {
  async function run(between) {
    const events = [];
    const session = await play(await createSession(2, 100, { onEvent: (event) => events.push(event) }), oracle, 9);
    await session.undo();
    await between();
    const { answers } = session;
    await play(session, oracle);
    await between();
    await session.undo();
    return { answers, events, result: (await play(session, oracle)).result };
  }
  const others = [];
  const crowd = async () => others.push(await Promise.all(Array.from({ length: 200 }, () => createSession(1, 9))));
  assert.deepEqual(await run(crowd), await run(() => {}));
});
