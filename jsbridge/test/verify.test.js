import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimize, minimizeValue, verify } from 'convic';
import { bowl, by, neverAsked, watched } from './helpers.js';

const f = bowl([314, -271, 58]);
const solved = await minimize(3, 1e9, by(f), { certificate: true });
const { certificate } = solved;
const text = JSON.stringify(certificate, null, 1);

test('a certificate comes only on request, and only with a proof', async () => {
  assert.equal((await minimize(3, 1e9, by(f))).certificate, undefined);
  assert.equal((await minimize(3, 1e9, by(f), { certificate: true, maxComparisons: 9 })).certificate, undefined);
  assert.deepEqual(
    [certificate.version, certificate.problem, certificate.point],
    [1, { n: 3, rho: 1e9 }, solved.point],
  );
});

test('any style of oracle confirms it, in under half the questions', async () => {
  for (const style of [by(f), (x, y) => f(x) < f(y), async (x, y) => f(x) - f(y)]) {
    const oracle = watched(style);
    assert.deepEqual(await verify(certificate, oracle), {
      valid: true,
      comparisons: oracle.questions.length,
      problem: certificate.problem,
      point: solved.point,
    });
    assert.ok(oracle.questions.length > 0 && oracle.questions.length < solved.comparisons / 2);
  }
});

test('it may be text or bytes, as editors and shells save them', async () => {
  const marked = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const utf16 = Buffer.from(marked, 'utf16le');
  const forms = [
    text,
    marked,
    Buffer.from(marked),
    utf16,
    Buffer.from(utf16).swap16(),
    new TextEncoder().encode(text).buffer,
  ];
  for (const form of forms) assert.equal((await verify(form, by(f))).valid, true);
});

test('every kind of domain has one, and the oracle gets the kind of coordinate that it got before', async () => {
  const g = bowl([40, -7]);
  const domains = [
    [7.5, { center: [3, 3] }],
    [Infinity, { bounds: [0, 1].map(() => [-9, 9.5]) }],
    [100, { constraints: [{ a: [0.1, 0.3], op: '=', b: 0.7 }] }],
    [100, { lattice: [[3, 1]] }],
    [100n, {}],
    [2n ** 100n, { center: [2n ** 70n, 0] }],
  ];
  for (const [rho, options] of domains) {
    const result = await minimizeValue(2, rho, g, { ...options, certificate: true });
    const oracle = watched(by(g));
    assert.equal((await verify(JSON.parse(JSON.stringify(result.certificate)), oracle)).valid, true);
    assert.deepEqual([...new Set(oracle.points.flat().map((x) => typeof x))], [typeof rho]);
  }
});

test('emptiness is proved with no oracle', async () => {
  const options = { constraints: [{ a: [2, 4], op: '=', b: 7 }], certificate: true };
  const empty = await minimize(2, 1e9, neverAsked, options);
  assert.deepEqual(await verify(empty.certificate, neverAsked), {
    valid: true,
    comparisons: 0,
    problem: empty.certificate.problem,
    point: null,
  });
});

test('an oracle with another minimum denies it', async () => {
  const { valid, reason } = await verify(certificate, by(bowl([315, -271, 58])));
  assert.equal(valid, false);
  assert.match(reason, /^comparisons\[\d+\]: the oracle denies/);
});

function nested(depth, wrap) {
  let value = [];
  while (depth-- > 0) value = wrap(value);
  return value;
}

const cyclic = { ...certificate };
cyclic.steps = [cyclic];

const DAMAGED = {
  'another point': [{ ...certificate, point: [0, 0, 0] }, /point/],
  'a missing step': [{ ...certificate, steps: certificate.steps.slice(0, -1) }, /^steps/],
  'a later version': [{ ...certificate, version: 3 }, /version 3/],
  'truncated text': [text.slice(0, text.length / 2), /line \d+/],
  'no text': ['', /./],
  'an HTML page': ['<!doctype html>', /line 1/],
  'deep text': ['{"version":' + '['.repeat(1e6), /nest|deep/],
  'a deep object': [nested(1e5, (inner) => [inner]), /nested/],
  'a cycle': [cyclic, /holds itself/],
  'an array held 2⁵⁰ times': [nested(50, (inner) => [inner, inner]), /256 MiB/],
  'a billion holes': [{ ...certificate, steps: new Array(1e9) }, /256 MiB/],
  'too many bytes': [new Uint8Array(2 ** 28 + 1), /256 MiB/],
  'a bigint': [{ ...certificate, version: 1n }, /BigInt/],
  undefined: [undefined, /undefined/],
  null: [null, /object/],
};

for (const [name, [damaged, cause]] of Object.entries(DAMAGED)) {
  test(`${name} is invalid, with the reason and no question`, async () => {
    const { reason, valid, comparisons } = await verify(damaged, neverAsked);
    assert.deepEqual({ valid, comparisons }, { valid: false, comparisons: 0 });
    assert.match(reason, cause);
  });
}

test("the caller's own faults reject", async () => {
  const mine = new Error('mine');
  await assert.rejects(
    verify(certificate, () => Promise.reject(mine)),
    (error) => error === mine,
  );
  await assert.rejects(
    verify(certificate, () => 'yes'),
    { name: 'TypeError', message: /\] and \[.* is "yes"/ },
  );
  await assert.rejects(verify(certificate), /oracle must be a function/);
  await assert.rejects(verify(certificate, by(f), { timeout: 5 }), /unknown key "timeout"/);
});

test('a signal ends a check', async () => {
  const controller = new AbortController();
  const stalling = () => new Promise(() => controller.abort('enough'));
  await assert.rejects(verify(certificate, stalling, { signal: controller.signal }), (reason) => reason === 'enough');
});
