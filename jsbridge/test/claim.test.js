// What verify says that a certificate claims, and the problem that a caller can expect of it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { maximizeValue, minimize, verify } from 'convic';
import { bowl, by, neverAsked } from './helpers.js';

const oracle = by(bowl([4, -7]));
const DOMAIN = {
  center: [2, 0],
  bounds: [
    [-9, Infinity],
    [-8.5, 9],
  ],
  constraints: [
    { a: [0.1, 0.3], op: '<=', b: 0.7 },
    { a: [2n ** 70n, 1], op: '>=', b: 1e-7 },
  ],
  lattice: [
    [2, 0],
    [0, 1],
  ],
};
const plain = (await minimize(2, 50n, oracle, { ...DOMAIN, certificate: true })).certificate;

const variables = { price: { min: 5, max: 20, step: 0.25 }, finish: ['oil', 'wax', 'lacquer'], width: [3, 6, 9] };
const constraints = [{ a: { price: 0.1, width: -2 }, op: '<=', b: -10.8 }];
const profit = ({ price, finish, width }) => -((price - 12.3) ** 2) - { oil: 2, wax: 0, lacquer: 1 }[finish] - width;
const higher = (a, b) => profit(a) >= profit(b);
const solved = await maximizeValue(variables, profit, { constraints, certificate: true });
const named = solved.certificate;

async function assertRefuses(certificate, problem, reason) {
  const verdict = await verify(certificate, neverAsked, { problem });
  assert.equal(verdict.valid, false);
  assert.match(verdict.reason, reason);
}

test('the verdict states the problem, and the point as the oracle would get it', async () => {
  const { valid, problem, point, warnings } = await verify(JSON.stringify(plain), oracle);
  assert.deepEqual([valid, problem, point, warnings], [true, plain.problem, [4n, -7n], undefined]);
});

test('the expected problem may be spelt as in the call, or as in a verdict', async () => {
  const reordered = { n: 2, rho: 50, ...DOMAIN, constraints: DOMAIN.constraints.toReversed() };
  for (const problem of [reordered, plain.problem, { ...reordered, rho: '100/2' }]) {
    assert.equal((await verify(plain, oracle, { problem })).valid, true);
  }
  const { certificate } = await minimize(2, 9, oracle, { certificate: true });
  const defaults = { center: [0, 0], bounds: [0, 1].map(() => [-Infinity, Infinity]), constraints: [], lattice: null };
  assert.equal((await verify(certificate, oracle, { problem: { n: 2, rho: 9, ...defaults } })).valid, true);
});

test('a certificate of another problem is not valid, and costs no question', async () => {
  const changes = { n: 3, rho: 51, center: [0, 0], bounds: null, constraints: [DOMAIN.constraints[0]], lattice: null };
  for (const [part, value] of Object.entries(changes)) {
    await assertRefuses(plain, { n: 2, rho: 50, ...DOMAIN, [part]: value }, new RegExp(`another problem: ${part} is`));
  }
  await assertRefuses(plain, { variables }, /no named variables/);
  await assertRefuses(named, named.problem, /has named variables/);
  await assertRefuses(named, { variables }, /another problem: constraints is .*"price":0.1.* and not set/);
  await assertRefuses(named, { variables: { ...variables, width: [4, 7, 10] }, constraints }, /variable "width"/);
  await assertRefuses(named, { variables: { ...variables, more: [1] }, constraints }, /variable "more" is not set/);
  await assert.rejects(verify(plain, oracle, { problem: { n: 2 } }), /problem\.rho must be a number/);
});

test('a certificate of named variables is checked with the same oracle', async () => {
  const text = JSON.stringify(named);
  const { valid, problem, point } = await verify(Buffer.from(`\ufeff${text}`, 'utf16le'), higher);
  assert.deepEqual([valid, problem, point], [true, { variables, constraints }, solved.point]);
  const reordered = Object.fromEntries(Object.entries(variables).reverse());
  for (const expected of [problem, { variables: reordered, constraints }]) {
    assert.equal((await verify(text, higher, { problem: expected })).valid, true);
  }
  const { reason } = await verify(named, (a, b) => profit(a) <= profit(b));
  assert.match(reason, /denies that \{ price: [\d.]+, finish: "\w+", width: \d \} is at least as good as \{ price/);
});

test('levels that are data come back from the certificate, and others from the expected problem', async () => {
  async function check(levels, options) {
    const rank = ({ level }) => Math.abs(levels.findIndex((known) => String(known) === String(level)) - 1);
    const { certificate } = await minimize({ level: levels, n: { min: 1n, max: 1n } }, by(rank), { certificate: true });
    return verify(JSON.stringify(certificate), by(rank), options);
  }
  const data = [5n, [1, 2], -Infinity, { a: { b: [null] } }, true, '\ud800'];
  const { valid, problem, point } = await check(data);
  assert.deepEqual([valid, problem.variables.level, point], [true, data, { level: [1, 2], n: 1n }]);

  const level = [Math.floor, Math.round, Math.ceil];
  assert.match((await check(level)).reason, /not plain data.*problem option/);
  const verdict = await check(level, { problem: { variables: { level, n: { min: 1n, max: 1n } } } });
  assert.deepEqual([verdict.valid, verdict.point.level], [true, Math.round]);
});

test('variables that the proof does not cover make it invalid', async () => {
  const [price, finish, width] = named.variables;
  const forgeries = [
    [{ ...price, max: 21 }, finish, width],
    [price, { ...finish, levels: [...finish.levels, 'tar'] }, width],
    [price, finish, { ...width, levels: [3, 6, 12] }],
    [price, finish, { ...width, name: 'price' }],
    [price, finish, { ...width, name: '0' }],
    [price, finish],
    [price, finish, { name: 'width', levels: 3 }],
    [price, finish, { name: 'width', levels: [{ bigint: 'x' }] }],
    [price, finish, null],
    [],
    {},
  ];
  for (const forged of forgeries) await assertRefuses({ ...named, variables: forged }, null, /^variables: /);
  await assertRefuses({ ...named, problem: { ...named.problem, rho: 1000 } }, null, /^variables: /);
  await assertRefuses({ ...named, point: [0, 3, 0] }, null, /^variables: /);
});

test('a verdict that rests only on false answers says so', async () => {
  const { certificate } = await minimize(1, 9, by(bowl([3])), { certificate: true });
  const { valid, warnings } = await verify(
    certificate,
    by(() => NaN),
  );
  assert.equal(valid, true);
  assert.match(String(warnings), /NaN/);
});

test('the verdict states the promise, which an expected problem must make too', async () => {
  const f = ([x, y]) => (x - 3) ** 2 + Math.abs(y - 5);
  const bounds = [0, 1].map(() => [0, 9]);
  const { certificate } = await minimize(2, Infinity, by(f), { bounds, shape: 'separable', certificate: true });
  const problem = { n: 2, rho: Infinity, bounds };
  for (const options of [{}, { problem: { ...problem, shape: 'separable' } }]) {
    const { valid, shape } = await verify(certificate, by(f), options);
    assert.deepEqual([valid, shape], [true, 'separable']);
  }
  await assertRefuses(certificate, problem, /promise shape: 'separable'/);
});
