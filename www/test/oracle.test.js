import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { clash, judge, offered, steadyTaste, verdict, visit, waitForText } from './site.js';

const settingsLeft = async (page) => parseInt(await page.textContent('#settings-left'));

test('a steady judge gets their favourite, across an undo and a reload', async (t) => {
  const { page } = await visit(t);
  await judge(page, steadyTaste, 5);
  const sixth = await offered(page);
  const left = await settingsLeft(page);
  assert.ok(left < 195);
  assert.match(await page.innerText('#best-setting'), /font-size/);

  await judge(page, (a, b) => steadyTaste(b, a), 1);
  const afterSlip = await page.innerText('#judging');
  await page.reload();
  await page.locator('#best-sample > *').waitFor();
  assert.equal(await page.innerText('#judging'), afterSlip);
  await page.press('#judging', 'u');
  await waitForText(page, '#number', 'Question 6');
  assert.deepEqual(await offered(page), sixth);
  assert.equal(await settingsLeft(page), left);

  await judge(page, steadyTaste);
  assert.match(await verdict(page, 'optimal'), /font-size: 20px; line-height: 1.4/);
  assert.equal(await settingsLeft(page), 1);
  await page.click('#restart');
  await waitForText(page, '#number', /^Question 1$/);
});

test('a judge who sees no difference comes to an end', async (t) => {
  const { page } = await visit(t);
  await judge(page, () => 0);
  await verdict(page, 'optimal');
});

test('clashing choices are shown, outlast a reload, and can be changed', async (t) => {
  const { page } = await visit(t);
  await clash(page);
  const rows = await page.locator('#clash li').count();
  assert.ok(rows >= 2);
  assert.equal(await page.locator('#clash [aria-pressed=true]').count(), rows);
  const before = await page.innerText('#clash');

  await page.reload();
  await waitForText(page, '#judged', 'clash');
  assert.equal(await page.innerText('#clash'), before);
  await page.locator('#clash .option[aria-pressed=false]').first().click();
  await page.waitForFunction((old) => document.getElementById('clash').innerText !== old, before);
});

test('a colour is matched, and each task keeps its own choices', async (t) => {
  const { page } = await visit(t);
  await judge(page, steadyTaste, 2);
  await page.getByLabel('Match a colour').check();
  await waitForText(page, '#question', 'circle');
  const mismatch = ([lightness, , hue]) => ((lightness - 62) / 2) ** 2 + ((hue - 233) / 11) ** 2;
  await judge(page, (a, b) => mismatch(a) - mismatch(b));
  assert.match(await verdict(page, 'optimal'), /exact match/);
  await page.reload();
  await waitForText(page, '#judged', 'exact match');
  await page.getByLabel('Tune a paragraph').check();
  await waitForText(page, '#number', 'Question 3');
});

test('choices saved in version 1 are read, and damaged ones are passed over', async (t) => {
  const { page } = await visit(t);
  async function reloadWith(saved) {
    await page.evaluate((text) => localStorage.setItem('convic-demo:choices:paragraph', text), saved);
    await page.reload();
  }
  const fixture = await readFile(new URL('choices-v1.json', import.meta.url), 'utf8');
  await reloadWith(fixture);
  await judge(page, steadyTaste, 1);
  const kept = await page.evaluate(() => JSON.parse(localStorage.getItem('convic-demo:choices:paragraph')));
  assert.deepEqual(kept.choices.slice(0, -1), JSON.parse(fixture).choices);

  for (const damaged of [fixture.slice(0, 40), '{"version":1,"choices":[null,{"x":1}]}']) {
    await reloadWith(damaged);
    await waitForText(page, '#number', /^Question 1$/);
  }
});
