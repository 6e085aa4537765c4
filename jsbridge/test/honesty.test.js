// What the user hears when the order is not convic.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { minimize, minimizeValue } from 'convic';
import { assertOptimal, assertStopped, bowl, by, random, watched } from './helpers.js';

const squared = ([x, y], [a, b]) => (x - a) ** 2 + (y - b) ** 2;
const basins = (x) => Math.min(squared(x, [-400, 100]) + 50, squared(x, [500, -300]));

test('audit exposes two basins, with a witness that holds true answers', async () => {
  const oracle = watched((x, y) => basins(x) - basins(y));
  const result = await minimize(2, 1000, oracle, { audit: 500, start: [-400, 100], certificate: true });
  assertStopped(result, 'contradiction');
  assert.equal(result.certificate, undefined);
  const { kind, answers, apex, from, point, explanation } = result.witness;
  assert.equal(kind, 'cone');
  assert.ok(from.length > 0 && from.every((x) => basins(x) <= basins(apex)) && basins(point) < basins(apex));
  assert.ok(explanation.includes(`[${apex.join(', ')}]`));
  assert.ok(answers.length > 0);
  for (const { x, y, better } of answers) {
    assert.ok(oracle.questions.includes(`${x} | ${y}`));
    assert.equal(better, ['x', 'tie', 'y'][Math.sign(basins(x) - basins(y)) + 1]);
  }
});

test('audit spends at most its questions on a convic order, and accuses it of nothing', async () => {
  const oracle = by(bowl([12, 34]));
  const [plain, audited] = [await minimize(2, 1000, oracle), await minimize(2, 1000, oracle, { audit: 50 })];
  assertOptimal(audited, [12, 34]);
  const extra = audited.comparisons - plain.comparisons;
  assert.ok(extra > 0 && extra <= 50, `${extra} more questions`);
});

test('random answers always end, and mostly in a contradiction', async () => {
  let caught = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const next = random(seed);
    const result = await minimize(2 + (seed % 2), 1000, () => Math.floor(3 * next()) - 1, { audit: 100 });
    assert.ok(result.point);
    if (result.status === 'optimal') continue;
    assertStopped(result, 'contradiction');
    assert.ok(result.witness.answers.length > 1);
    caught++;
  }
  assert.ok(caught >= 20, `${caught} of 30`);
});

test('rounding never gives a wrong point in silence', async (t) => {
  const c = [123_456, -654_321];
  const objectives = {
    'a huge offset': (x) => 1e20 + squared(x, c),
    overflow: (x) => Math.exp(squared(x, c)),
    underflow: (x) => 1 - Math.exp(-squared(x, c)),
  };
  for (const [name, f] of Object.entries(objectives)) {
    await t.test(name, async () => {
      const outcome = await minimizeValue(2, 1e6, f).catch((error) => error);
      if (outcome instanceof Error) assert.match(outcome.message, /Inf.*overflow/s);
      else if (outcome.status === 'optimal' && String(outcome.point) !== String(c)) {
        assert.match(outcome.warnings.join(), /round/i);
      } else assert.ok(outcome.status === 'optimal' || outcome.witness);
    });
  }
});

test('two equal minima give no warning', async () => {
  const result = await minimizeValue(2, 1e6, (x) => squared(x, [0.5, 3]));
  assert.deepEqual([result.status, result.value, result.warnings], ['optimal', 0.25, undefined]);
});
