import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { clash, judge, steadyTaste } from './judges.js';
import { solve, verdict, visit, waitForText } from './site.js';

async function findings(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
}

const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 320],
]) {
  test(`axe finds nothing, and nothing overflows, in ${colorScheme} at ${width} pixels`, async (t) => {
    const { page } = await visit(t, { colorScheme, viewport: { width, height: 720 } });
    await solve(page, {});
    await verdict(page, 'optimal');
    await waitForText(page, '#number', 'Question 1');
    assert.deepEqual(await findings(page), []);
    assert.equal(await overflow(page), 0);

    await solve(page, { named: true, variables: 'x, y: 0 to 9', objective: '1/2x', constraints: 'x <= 1,500' });
    await judge(page, steadyTaste, 3);
    await page.click('#enough');
    await verdict(page, 'estimated', '#oracle .verdict');
    assert.deepEqual(await findings(page), []);
    assert.equal(await overflow(page), 0);

    await clash(page);
    assert.deepEqual(await findings(page), []);
    assert.equal(await overflow(page), 0);
  });
}

test('the theme can be switched by keyboard, and is remembered', async (t) => {
  const { page } = await visit(t, { colorScheme: 'dark' });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const dark = await background();
  await page.press('#theme', 'Enter');
  const light = await background();
  assert.notEqual(light, dark);
  await page.reload();
  assert.equal(await background(), light);
});
