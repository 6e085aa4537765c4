import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createSession, minimize, minimizeValue } from 'convic';
import { assertOptimal, bowl, by, neverAsked, watched } from './helpers.js';

after(async () => assertOptimal(await minimize(2, 100, by(bowl([3, 4]))), [3, 4]));

const constraint = (changes) => ({ constraints: [{ a: [1, 1], op: '<=', b: 1, ...changes }] });
const [ok, pair] = [constraint().constraints[0], [0, 1]];

/** Each is [n, rho, options, the class of the error, its message]. */
const BAD_ARGUMENTS = [
  ['2', 10, {}, TypeError, /n must be a number, but is "2"/],
  [1.5, 10, {}, RangeError, /n must .* is 1\.5/],
  [0, 10, {}, RangeError, /n must .* is 0/],
  [13, 10, {}, RangeError, /\bn is 13.*maxComparisons/],
  [33, 10, { maxComparisons: 5 }, RangeError, /\bn is 33.*shape/],
  [1e9, 10, {}, RangeError, /\bn is 1000000000/],
  [2, undefined, {}, TypeError, /rho must .* is undefined/],
  [2, -1, {}, RangeError, /rho must .* is -1/],
  [2, NaN, {}, RangeError, /rho must .* is NaN/],
  [2, Infinity, {}, RangeError, /rho|bounds/],
  [2, 2n ** 256n + 1n, {}, RangeError, /rho .*2\^256/],
  [2, 2 ** 53, {}, RangeError, /rho is 9007199254740992.*bigint/],
  [2, 10, { center: [0, 5 - 2 ** 53] }, RangeError, /coordinate 1 can reach -9007199254740997/],
  [1, Infinity, { bounds: [[0, 2n ** 60n]] }, RangeError, /rho is Infinity.*bigint/],
  [2, 10, 'paper', TypeError, /options must .* is "paper"/],
  [2, 10, new Map(), TypeError, /options must .* Map/],
  [2, 10, { centre: [0, 0] }, TypeError, /unknown key "centre".*center/],
  [2, 10, { center: [1, 2, 3] }, RangeError, /center .*3/],
  [2, 10, { center: [] }, RangeError, /center must .* is \[\]/],
  [2, 10, { center: [1, 0.5] }, RangeError, /center\[1\] must .* is 0\.5/],
  [2, 10, { center: new Array(2) }, TypeError, /center\[0\] must .* is undefined/],
  [2, 10, { center: new Array(1e9) }, RangeError, /center has 1000000000 entries/],
  [2, 10, { start: [1] }, RangeError, /start .*1/],
  [2, 10, { start: [1, NaN] }, RangeError, /start\[1\] must .* is NaN/],
  [2, 10, { bounds: [pair] }, RangeError, /bounds .*1/],
  [2, 10, { bounds: [] }, RangeError, /bounds .*0/],
  [2, 10, { bounds: pair }, TypeError, /bounds\[0\] must be a pair/],
  [2, 10, { bounds: [pair, [Infinity, 1]] }, RangeError, /bounds\[1\]\[0\] must .* is Infinity/],
  [2, 10, constraint({ op: '<' }), RangeError, /constraints\[0\]\.op must .* is "<"/],
  [2, 10, constraint({ a: [1] }), RangeError, /constraints\[0\]\.a .*1/],
  [2, 10, constraint({ b: Infinity }), RangeError, /constraints\[0\]\.b must be finite/],
  [2, 10, constraint({ rhs: 1 }), TypeError, /constraints\[0\] has the unknown key "rhs"/],
  [2, 10, { constraints: new Array(1001).fill(ok) }, RangeError, /constraints .*1001/],
  [2, 10, { lattice: [pair, [0, 2]] }, RangeError, /lattice.*independent|lattice.*dependent/],
  [2, 10, { method: 'fast' }, RangeError, /method must .* is "fast"/],
  [4, 1e6, { method: 'paper' }, RangeError, /method .*adaptive/],
  [2, 10, { method: 'paper', certificate: true }, RangeError, /certificate/],
  [2, 10, { maxComparisons: -1 }, RangeError, /maxComparisons must .* is -1/],
  [2, 10, { maxComparisons: 2.5 }, RangeError, /maxComparisons must .* is 2\.5/],
  [2, 10, { timeoutMs: '5' }, TypeError, /timeoutMs must .* is "5"/],
  [2, 10, { signal: new AbortController() }, TypeError, /signal must be an AbortSignal/],
  [2, 10, { onProgress: true }, TypeError, /onProgress must be a function/],
  [2, 10, { certificate: 1 }, TypeError, /certificate must .* is 1/],
  [2, 10, { audit: true }, TypeError, /audit must .* is true/],
  [2, 10, { resume: 7 }, TypeError, /resume must .* is 7/],
  [2, 10, { resume: '\ud800' }, RangeError, /resume must be well-formed/],
  [2, 10, { resume: 'key' }, TypeError, /resume "key" needs IndexedDB.*answers option/],
  [2, 10, { answers: {} }, RangeError, /answers/],
];

for (const [n, rho, options, Class, message] of BAD_ARGUMENTS) {
  test(`a ${Class.name} before any question: ${message.source}`, async () => {
    await assert.rejects(minimize(n, rho, neverAsked, options), { name: Class.name, message });
    await assert.rejects(minimizeValue(n, rho, neverAsked, options), { name: Class.name, message });
  });
}

test('a limit, or a session, admits 32 dimensions', async () => {
  const oracle = by(bowl(new Array(32).fill(1)));
  assert.equal((await minimize(32, 10, oracle, { maxComparisons: 5 })).reason, 'budget');
  assert.equal((await minimize(32, 10, oracle, { timeoutMs: 1 })).reason, 'timeout');
  assert.equal((await createSession(32, 10)).ask().x.length, 32);
});

test('the function must be a function, and of the right kind', async () => {
  await assert.rejects(minimize(1, 5), { name: 'TypeError', message: /oracle must be a function, but is undefined/ });
  await assert.rejects(minimizeValue(1, 5, {}), { name: 'TypeError', message: /f must be a function/ });
  await assert.rejects(
    minimize(1, 5, ([x]) => x * x),
    { name: 'TypeError', message: /use minimizeValue/ },
  );
  await assert.rejects(
    minimizeValue(1, 5, () => true),
    { name: 'TypeError', message: /use minimize$/ },
  );
});

test('a bad answer is shown with its two points', async () => {
  const answers = [
    [NaN, 'NaN'],
    [undefined, 'undefined'],
    ['-1', '"-1"'],
    [null, 'null'],
    [Promise.resolve(), 'undefined'],
    [Object.create(null), 'an object'],
    [Symbol('a'), 'Symbol(a)'],
  ];
  for (const [answer, text] of answers) {
    const oracle = watched((x, y) => (x.fill(0), y.fill(0), answer));
    await assert.rejects(minimize(2, 100, oracle), (error) => {
      const [x, y] = oracle.points.map((point) => `[${point.join(', ')}]`);
      assert.ok(error instanceof TypeError);
      assert.ok(error.message.includes(`${x} and ${y} is ${text},`), error.message);
      return true;
    });
  }
});

test('a bad value is shown with its point', async () => {
  for (const value of [NaN, undefined, '1', [], [1, NaN], [[1]], new Array(1e9)]) {
    await assert.rejects(
      minimizeValue(1, 0, () => value),
      { name: 'TypeError', message: /f\(\[0\]\) is / },
    );
  }
  await assert.rejects(
    minimizeValue(1, 9, ([x]) => (x % 2 ? [x] : [x, x])),
    { message: /length/ },
  );
});

test("a listener's exception rejects the call", async () => {
  const mine = new Error('mine');
  for (const listener of ['onProgress', 'onEvent']) {
    const options = { [listener]: () => assert.fail(mine) };
    await assert.rejects(minimize(2, 100, by(bowl([1, 2])), options), (error) => error === mine);
  }
});
