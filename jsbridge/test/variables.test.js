import assert from 'node:assert/strict';
import { test } from 'node:test';
import 'fake-indexeddb/auto';
import { createSession, maximizeValue, minimize, minimizeValue } from 'convic';
import { assertOptimal, by, neverAsked, play, random } from './helpers.js';

const SHOP = { price: { min: 5, max: 20, step: 0.25 }, finish: ['oil', 'wax', 'lacquer'] };
const cost = ({ price, finish }) => (price - 12.3) ** 2 + { oil: 2, wax: 0, lacquer: 1 }[finish];
const BEST = { price: 12.25, finish: 'wax' };

/** All the values of one variable, in order. */
async function valuesOf(variable) {
  const { top } = await minimizeValue({ x: variable }, ({ x }) => x, { top: 50 });
  return top.map(({ point }) => point.x);
}

test('steps are exact decimals, and stop at or before max', async () => {
  assert.deepEqual(await valuesOf({ min: 0.1, max: 0.7, step: 0.1 }), [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
  assert.deepEqual(await valuesOf({ min: -0.3, max: 0.4, step: 0.15 }), [-0.3, -0.15, 0, 0.15, 0.3]);
  assert.deepEqual(await valuesOf({ min: 0.5, max: 3, step: null }), [0.5, 1.5, 2.5]);
  assert.deepEqual(await valuesOf({ min: 1e-30, max: 3e-30, step: 1e-30 }), [1e-30, 2e-30, 3e-30]);
  assert.deepEqual(await valuesOf({ min: 1e30, max: 3e30, step: 1e30 }), [1e30, 2e30, 3e30]);
  assert.deepEqual(await valuesOf({ min: 7, max: 7 }), [7]);
  assert.deepEqual(await valuesOf({ min: -3n, max: 4n, step: 3n }), [-3n, 0n, 3n]);
  assert.deepEqual(await valuesOf(Float64Array.of(1, 2, 4)), [1, 2, 4]);
});

test('a variable may have more values than a number can count', async () => {
  const variables = {
    big: { min: 0n, max: 10n ** 30n },
    wide: { min: 1 - 2 ** 53, max: 2 ** 53 - 1 },
    size: ['S', 'M'],
  };
  const f = ({ big, wide, size }) =>
    (big - 10n ** 29n) ** 2n + (BigInt(wide) - 2n ** 53n + 2n) ** 2n + BigInt(size === 'S');
  assertOptimal(await minimizeValue(variables, f), { big: 10n ** 29n, wide: 2 ** 53 - 2, size: 'M' });
});

test('levels are passed as they are, whatever they are', async () => {
  const loop = {};
  loop.self = loop;
  const levels = [undefined, null, NaN, Symbol('s'), Math.max, new Date(0), loop, new Map([[1, 2]]), '\ud800', 5n];
  for (const level of levels) {
    const f = (point) =>
      Math.abs(levels.findIndex((l) => Object.is(l, point.level)) - levels.findIndex((l) => Object.is(l, level)));
    const { point } = await minimizeValue({ level: levels }, f);
    assert.ok(Object.is(point.level, level));
  }
});

test('constraints are exact in the units of the variables, as brute force finds', async () => {
  for (let seed = 1; seed <= 40; seed++) {
    const next = random(seed);
    const draw = (most) => Math.floor(next() * (2 * most + 1)) - most;
    // Everything is drawn in tenths, so that brute force can work in integers.
    const [xs, ys] = [0, 1]
      .map(() => [draw(9), 4 + draw(3)])
      .map(([first, step]) => [0, 1, 2, 3, 4].map((i) => first + i * step));
    const [a, c, op] = [draw(5), draw(5), ['<=', '>=', '='][seed % 3]];
    const b = a * xs[2 + draw(2)] + c * ys[2 + draw(2)];
    const meets = (sum) => ({ '<=': sum <= b, '>=': sum >= b, '=': sum === b })[op];
    const expected = xs.flatMap((x) => ys.filter((y) => meets(a * x + c * y)).map((y) => `${x / 10} ${y / 10}`));
    const variables = {
      x: { min: xs[0] / 10, max: xs[4] / 10, step: (xs[1] - xs[0]) / 10 },
      y: ys.map((y) => y / 10).reverse(),
    };
    const constraints = [{ a: { y: c / 10, x: a / 10 }, op, b: b / 100 }];
    const f = ({ x, y }) => Math.round(1000 * x + 10 * y);
    const { top } = await minimizeValue(variables, f, { constraints, top: 25 });
    assert.deepEqual(top.map(({ point }) => `${point.x} ${point.y}`).sort(), expected.sort(), `seed ${seed}`);
  }
});

test('start moves to the nearest value, and may leave variables out', async () => {
  const variables = { ...SHOP, width: [1, 2, 4, 8], box: [{ w: 1 }, { w: 2 }] };
  const first = async (start) => (await minimize(variables, neverAsked, { start, maxComparisons: 0 })).point;
  assert.deepEqual(await first({ price: 7.4, finish: 'lacquer', width: 7, box: { w: 2 } }), {
    price: 7.5,
    finish: 'lacquer',
    width: 8,
    box: { w: 2 },
  });
  assert.deepEqual(await first({ price: -1e9 }), { price: 5, finish: 'wax', width: 2, box: { w: 1 } });
});

test('points are objects in progress, events and sessions', async () => {
  const seen = [];
  const onEvent = ({ x, y, apex, from = [], point }) => seen.push(...[x, y, apex, point, ...from].filter(Boolean));
  const onProgress = ({ best }) => best && seen.push(best);
  assertOptimal(await minimize(SHOP, by(cost), { onEvent, onProgress }), BEST);
  assertOptimal(await maximizeValue(SHOP, (point) => -cost(point), { onEvent, onProgress }), BEST);
  assert.ok(seen.length > 50 && seen.every((point) => cost(point) >= 0));

  const session = await play(await createSession(SHOP), by(cost), 3);
  session.best.price = session.ask().x.price = NaN;
  assert.ok(cost(session.best) >= 0 && cost(session.ask().x) >= 0);
  assertOptimal((await play(session, by(cost))).result, BEST);
});

test('messages speak of names and values', async () => {
  const hill = { 'bounds[0]': 0, '⟦1⟧': 9, c: 8, d: 7, e: 1 };
  const { witness } = await minimizeValue({ 'my level': Object.keys(hill) }, (p) => hill[p['my level']], { audit: 99 });
  for (const point of [witness.apex, witness.point, ...witness.from]) {
    assert.ok(witness.explanation.includes(`{ "my level": "${point['my level']}" }`), witness.explanation);
  }
  await assert.rejects(
    minimizeValue(SHOP, () => NaN),
    /f\(\{ price: [\d.]+, finish: "\w+" \}\) is NaN/,
  );
  let length = 0;
  await assert.rejects(
    minimizeValue(SHOP, () => Array(++length).fill(0)),
    /the value at \{ price: .* the value at \{ price: /,
  );

  const empty = await minimize(SHOP, neverAsked, { constraints: [{ a: { price: 1 }, op: '>=', b: 20.1 }] });
  assert.deepEqual([empty.status, empty.conflict.variables, empty.conflict.constraints], ['empty', ['price'], [0]]);
  assert.match(String(empty.warnings), /the range of price.*constraints\[0\]/);
});

test('any name is only a name', async () => {
  const names = ['__proto__', 'constructor', 'toString', 'then', '', '7', '$&'];
  const each = (value) => Object.fromEntries(names.map((name) => [name, value(name)]));
  const variables = each((name) => (name === '__proto__' ? { min: 0, max: 9 } : [name]));
  const constraints = [{ a: JSON.parse('{"__proto__": 1}'), op: '<=', b: 4 }];
  const result = await maximizeValue(variables, (point) => point['__proto__'], { constraints, start: {} });
  assertOptimal(
    result,
    each((name) => (name === '__proto__' ? 4 : name)),
  );
  assert.equal(Object.getPrototypeOf(result.point), Object.prototype);
});

test('saved answers serve the same variables, and no others', async () => {
  const { answers } = await play(await createSession(SHOP, { resume: 'shop' }), by(cost));
  const lookalikes = [
    { cost: SHOP.price, finish: SHOP.finish },
    { ...SHOP, price: { min: 6, max: 21, step: 0.25 } },
    { ...SHOP, finish: ['wax', 'oil', 'lacquer'] },
  ];
  for (const saved of [{ answers }, { resume: 'shop' }]) {
    assertOptimal(await minimize(structuredClone(SHOP), neverAsked, saved), BEST);
    for (const other of lookalikes)
      await assert.rejects(minimize(other, neverAsked, saved), /another problem: variables is/);
    await assert.rejects(
      minimize(2, Infinity, neverAsked, { bounds: answers.problem.bounds, ...saved }),
      /another problem/,
    );
  }
  const sorts = (await createSession({ pick: [Math.min, Math.max] })).answers;
  await assert.rejects(createSession({ pick: [Math.max, Math.min] }, { answers: sorts }), /another problem/);
});

const row = (a) => ({ constraints: [{ a, op: '<=', b: 1 }] });
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, [0, 1]]));

/** Each is [variables, options, the error]. */
const BAD_ARGUMENTS = [
  [{}, {}, /RangeError.*at least one variable/],
  [new Map(), {}, /TypeError.*variables must be an object/],
  [many(13), {}, /RangeError.*the number of variables is 13.*shape/],
  [{ a: 5 }, {}, /TypeError.*variables\.a must be \{ min, max, step\? \} or a list, but is 5/],
  [{ 'a b': [] }, {}, /RangeError.*variables\["a b"\] must be a list of one level or more/],
  [{ a: ['S', 'M', 'S'] }, {}, /RangeError.*variables\.a lists "S" twice/],
  [{ a: new Array(1e9) }, {}, /RangeError.*variables\.a has 1000000000 entries/],
  [{ a: { min: 2, max: 1 } }, {}, /RangeError.*variables\.a has min 2 above max 1/],
  [{ a: { min: 0, max: 1, step: 0 } }, {}, /RangeError.*variables\.a\.step must be above 0/],
  [{ a: { min: 0, max: 1, step: 1e-17 } }, {}, /RangeError.*variables\.a\.step is 1e-17, which is too fine/],
  [{ a: { min: 0, max: Infinity } }, {}, /RangeError.*variables\.a\.max must be finite/],
  [{ a: { min: 0, max: 1n } }, {}, /TypeError.*variables\.a\.max must be a number, as min is/],
  [{ a: { min: 0n, max: 2n ** 300n } }, {}, /RangeError.*variables\.a has more than 2\^256 values/],
  [{ a: { min: 0, mx: 1 } }, {}, /TypeError.*variables\.a has the unknown key "mx"/],
  [
    SHOP,
    row({ prize: 1 }),
    /TypeError.*constraints\[0\]\.a names "prize", but the variables are \["price", "finish"\]/,
  ],
  [SHOP, row([1, 0]), /TypeError.*constraints\[0\]\.a must be an object/],
  [SHOP, row({ price: '1' }), /TypeError.*constraints\[0\]\.a\.price must be a number/],
  [{ w: [1, 2, 4] }, row({ w: 1 }), /RangeError.*constraints\[0\]\.a\.w .*linear.*not evenly spaced/],
  [SHOP, { start: { finish: 'tar' } }, /RangeError.*start\.finish must be one of \["oil", "wax", "lacquer"\]/],
  [SHOP, { start: { prize: 5 } }, /TypeError.*start names "prize"/],
  [SHOP, { bounds: [] }, /TypeError.*bounds cannot be used with named variables/],
];

for (const [variables, options, error] of BAD_ARGUMENTS) {
  test(`an error before any question: ${error.source}`, () =>
    assert.rejects(minimize(variables, neverAsked, options), error));
}
