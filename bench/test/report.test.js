import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rewrite } from '../page.mjs';
import { plot } from '../plot.mjs';
import { quadratic } from '../problems.mjs';
import { mean, summary, verdict } from '../report.mjs';

const figure = (place, value, proved = true) => ({ place, value, limit: 2, runs: [{ proved }] });

test('a figure over its limit, or from a run that was cut off, is listed as a loss', () => {
  const figures = [figure('a', 2), figure('b', 2.5), figure('c', 1, false), figure('d', NaN)];
  const page = summary([verdict('Fast', figures, '×'), verdict('Small', [figure('e', 1)])]);
  const losses = ['- Not met: "Fast"', 'b: 2.5× against 2×', 'c: a run was cut off', 'd: NaN× against 2×'];
  assert.equal(page.split('## Where we lose\n\n')[1], losses.join('\n  - '));
  assert.match(page, /\| Small \| 1 \| yes \|/);
});

test('means are geometric', () => {
  assert.equal(Math.round(mean([1, 100], (v) => v)), 10);
});

test('the plot spaces powers of ten evenly', () => {
  const points = [1, 2, 3].map((n) => [n, 10 ** n]);
  const heights = [...plot([{ title: 't', series: [{ name: 's', points }] }]).matchAll(/cy="([\d.]+)"/g)];
  assert.deepEqual(
    heights.map((match) => match[1]),
    ['230', '135', '40'],
  );
});

test('a quadratic has the same values in numbers and in bigints', () => {
  const { value, exactValue } = quadratic(3, 3, 1);
  assert.equal(BigInt(value([5, -7, 11])), exactValue([5n, -7n, 11n]));
});

test('a section is written between its own marks, and nowhere else', () => {
  const page = 'Intro\n<!-- a -->\nold\n<!-- /a -->\n<!-- ab -->\nkept\n<!-- /ab -->\n';
  assert.equal(rewrite(page, 'a', 'new $&'), page.replace('old', 'new $$&'));
  assert.equal(rewrite(page, 'c', 'added'), `${page}\n<!-- c -->\nadded\n<!-- /c -->\n`);
});
